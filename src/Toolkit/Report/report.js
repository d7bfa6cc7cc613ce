// What the reader does: ticking components, and zooming and panning by keyboard, button, mouse or touch.
const element = (id) => document.getElementById(id);
const all = (selector) => [...document.querySelectorAll(selector)];
const boxes = all("input[type=checkbox]");
const comparisons = all("#preview .lane");
const ticked = () => [...new Set(boxes.filter((box) => box.checked).map((box) => Number(box.value)))];
const FEWEST_ROWS = 16;

// The component whose peaks "Next peak" visits, and whether the first comparison follows it.
let followed = Number((boxes.find((box) => "artefact" in box.dataset) ?? boxes[0]).value);
let isChannelChosen = false;

// Traces that are off the screen are drawn when they come onto it.
const traces = all("svg[data-column]");
const [onScreen, stale] = [new Set(), new Set(traces)];
const refresh = (svg) => stale.delete(svg) && drawLane(svg);
const watcher = new IntersectionObserver((entries) => {
    entries.forEach(({ target, isIntersecting }) => onScreen[isIntersecting ? "add" : "delete"](target));
    onScreen.forEach(refresh);
});
traces.forEach((svg) => watcher.observe(svg));
addEventListener("beforeprint", () => traces.forEach(refresh));

// Keeps what has the focus clear of the dock.
new ResizeObserver(() => {
    document.documentElement.style.scrollPaddingBottom = `${element("dock").offsetHeight + 16}px`;
}).observe(element("dock"));

const compare = () => comparisons.forEach((lane) => drawComparison(lane, ticked()));

function look(start, span) {
    view.span = Math.min(data.rows, Math.max(FEWEST_ROWS * data.step, span));
    view.start = Math.min(data.rows - view.span, Math.max(0, start + (span - view.span) / 2));
    traces.forEach((svg) => stale.add(svg));
    onScreen.forEach(refresh);
    all("[data-axis]").forEach(drawAxis);
    element("view").textContent = describeView();
    compare();
}

// The row at this share of the width stays where it is.
function zoom(factor, share = 0.5) {
    const span = Math.max(FEWEST_ROWS * data.step, view.span / factor);
    look(view.start + share * (view.span - span), span);
}

function visit(row) {
    const span = Math.min(view.span, data.closeRows);
    if (row !== undefined) look(row - span / 2, span);
    visited = { row, start: view.start };
}

// Near either end the view cannot centre on a peak, so the last one is remembered.
let visited = {};

function visitNeighbour(direction) {
    const { rows } = peaksOf(followed);
    const middle = view.span === data.rows ? -1 : view.start + view.span / 2;
    const here = visited.start === view.start && view.span < data.rows ? visited.row : middle;
    if (direction > 0) visit(rows.find((row) => row > here) ?? rows[0]);
    else visit(rows.findLast((row) => row < here) ?? rows.at(-1));
}

function follow(number) {
    followed = number;
    element("followed").textContent = number;
    const size = (channel) => Math.abs(weight(channel, number) * data.sizes[channel]);
    const strongest = [...Array(channelCount).keys()].reduce((best, each) => (size(each) > size(best) ? each : best));
    const selects = all("#preview select");
    if (!isChannelChosen && !selects.some((select) => Number(select.value) === strongest)) selects[0].value = strongest;
}

// The page holds the rest of the command, already quoted.
function showChoice() {
    const numbers = ticked();
    if (element("clean")) {
        element("ticked").textContent = numbers.join(",");
        element("clean").hidden = numbers.length === 0;
        element("prompt").hidden = numbers.length > 0;
        element("copy").textContent = "Copy";
    }
    compare();
}

function tick(holds) {
    boxes.forEach((box) => (box.checked = holds(box)));
    showChoice();
}

const actions = {
    in: () => zoom(2),
    out: () => zoom(0.5),
    whole: () => look(0, data.rows),
    earlier: () => look(view.start - view.span / 4, view.span),
    later: () => look(view.start + view.span / 4, view.span),
    next: () => visitNeighbour(1),
    previous: () => visitNeighbour(-1),
    artefacts: () => tick((box) => box.checked || "artefact" in box.dataset),
    none: () => tick(() => false),
    largest: (button) => {
        follow(Number(button.closest("[data-component]").dataset.component));
        visit(peaksOf(followed).largest);
    },
};
const keys = {
    "+": "in",
    "=": "in",
    "-": "out",
    0: "whole",
    ArrowLeft: "earlier",
    ArrowRight: "later",
    n: "next",
    p: "previous",
};

document.addEventListener("click", ({ target }) => {
    const button = target.closest("[data-action]");
    if (button) actions[button.dataset.action](button);
});

document.addEventListener("keydown", (event) => {
    const isTaken = event.ctrlKey || event.metaKey || event.altKey || event.target.matches("select, audio");
    if (isTaken || !Object.hasOwn(keys, event.key)) return;
    event.preventDefault();
    actions[keys[event.key]]();
});

// Each component has a box among the sources and one on its card.
document.addEventListener("change", ({ target }) => {
    if (target.matches("select")) {
        isChannelChosen ||= target === comparisons[0].firstElementChild;
        compare();
        return;
    }
    if (target.checked) follow(Number(target.value));
    tick((box) => (box.value === target.value ? target.checked : box.checked));
});

for (const svg of [...traces, ...all("#preview svg")]) {
    const shareAt = ({ clientX }) => (clientX - svg.getBoundingClientRect().left) / svg.getBoundingClientRect().width;
    let grabbed = 0;
    svg.addEventListener("dblclick", (event) => zoom(4, shareAt(event)));
    svg.addEventListener("pointerdown", (event) => {
        svg.setPointerCapture(event.pointerId);
        grabbed = view.start + shareAt(event) * view.span;
    });
    svg.addEventListener("pointermove", (event) => {
        if (svg.hasPointerCapture(event.pointerId)) look(grabbed - shareAt(event) * view.span, view.span);
    });

    // Elsewhere the wheel alone scrolls the page. A pinch on a touchpad comes as the wheel with Ctrl.
    const onWheel = (event) => {
        if (!event.ctrlKey && !svg.closest("#preview")) return;
        event.preventDefault();
        zoom(2 ** Math.max(-1, Math.min(1, -event.deltaY / 200)), shareAt(event));
    };
    svg.addEventListener("wheel", onWheel, { passive: false });
}

element("copy")?.addEventListener("click", async () => {
    try {
        await navigator.clipboard.writeText(element("command").textContent);
        element("copy").textContent = "Copied";
    } catch {
        getSelection().selectAllChildren(element("command"));
        element("copy").textContent = "Selected";
    }
});

// A browser may restore the ticks when the page is opened again.
addEventListener("pageshow", showChoice);
element("followed").textContent = followed;
look(0, data.rows);
traces.forEach(refresh);

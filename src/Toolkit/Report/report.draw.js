// Draws the part of the recording that is in view. Every trace shares that view, and is 1000 by 100 units.
const view = { start: 0, span: data.rows };
const BUCKETS = 800;

// Zooming in may enlarge a lane's trace this much, so that a quiet stretch still looks quiet.
const MOST_GAIN = 4;

const across = (row) => (1000 * (row - view.start)) / view.span;

function firstFrom(rows, row) {
    let [low, high] = [0, rows.length];
    while (low < high) {
        const middle = (low + high) >> 1;
        if (rows[middle] < row) low = middle + 1;
        else high = middle;
    }
    return low;
}

// The points in view, as runs between gaps. Where they crowd, each bucket keeps its least and greatest.
function runsOf({ rows, widestStep }, values) {
    const runs = [];
    const end = Math.min(rows.length, firstFrom(rows, view.start + view.span) + 1);
    const bucketOf = (i) => Math.floor((BUCKETS * (rows[i] - view.start)) / view.span);
    const follows = (i) => rows[i] - rows[i - 1] <= widestStep && !Number.isNaN(values[i] + values[i - 1]);
    const lead = firstFrom(rows, view.start);
    for (let i = lead > 0 && follows(lead) ? lead - 1 : lead; i < end; ) {
        if (Number.isNaN(values[i]) || (rows[i] > view.start + view.span && !follows(i))) {
            i++;
            continue;
        }
        if (runs.length === 0 || !follows(i)) runs.push([]);
        let [least, most] = [i, i];
        for (const bucket = bucketOf(i++); i < end && follows(i) && bucketOf(i) === bucket; i++) {
            if (values[i] < values[least]) least = i;
            if (values[i] > values[most]) most = i;
        }
        for (const kept of new Set([Math.min(least, most), Math.max(least, most)])) {
            runs.at(-1).push([across(rows[kept]), values[kept]]);
        }
    }
    return runs;
}

function extent(runs) {
    let [bottom, top] = [Infinity, -Infinity];
    for (const [, value] of runs.flat()) [bottom, top] = [Math.min(bottom, value), Math.max(top, value)];
    return top >= bottom ? { bottom, top } : { bottom: 0, top: 1 };
}

function pathOf(runs, { bottom, top }, ending = "") {
    const down = (value) => Math.round(1000 * Math.min(1, Math.max(0, (top - value) / (top - bottom || 1)))) / 10;
    const point = ([x, value]) => `${Math.round(10 * x) / 10} ${down(value)}`;
    return runs.map((run) => `M${run.map(point).join(" ")}${ending}`).join("");
}

// A lane shows the band of its extremes, which misses no spike, and its rows where the page holds them.
function drawLane(svg) {
    const column = Number(svg.dataset.column);
    const hasEveryRow = isWhole && data.step === 1;
    const isClose = hasEveryRow || view.span <= (isWhole ? data.rows / 4 : 4 * windowRows);
    const line = isClose ? runsOf(detail, detail.column(column)) : [];
    const isCovered = isClose && (isWhole || windowInView() === "all");
    const under = isCovered ? [] : runsOf(lows, lows.column(column));
    const band =
        under.length ? runsOf(highs, highs.column(column)).map((run, i) => [...run, ...under[i].reverse()]) : [];

    const { bottom, top } = extent([...line, ...band]);
    const half = Math.max(top - bottom, 1 / MOST_GAIN) / 2;
    const range =
        half > 0.5 ? { bottom: 0, top: 1 } : { bottom: (top + bottom) / 2 - half, top: (top + bottom) / 2 + half };
    svg.children[0].setAttribute("d", pathOf(band, range, "z"));
    svg.children[0].classList.toggle("faint", isClose);
    svg.children[1].setAttribute("d", pathOf(line, range));
}

// One channel before and after, on one scale.
function drawComparison(lane, numbers) {
    const [select, svg, scale] = lane.children;
    const channel = Number(select.value);
    const from = isWhole || view.span <= 4 * windowRows ? detail : outline;
    const before = runsOf(from, from.column(channel));
    const after = runsOf(from, without(from, channel, numbers));
    const range = extent([...before, ...after]);
    svg.children[0].setAttribute("d", pathOf(before, range));
    svg.children[1].setAttribute("d", pathOf(after, range));
    const height = Number((data.sizes[channel] * (range.top - range.bottom)).toPrecision(2));
    scale.textContent = before.length ? `↕ ${height} ${select.selectedOptions[0].dataset.unit}` : "";
}

// How much of the view the page holds rows for.
function windowInView() {
    const overlap = (start) => Math.min(start + windowRows, view.start + view.span) - Math.max(start, view.start);
    const held = data.starts.reduce((sum, start) => sum + Math.max(0, overlap(start)), 0);
    return held > view.span - 1 ? "all" : held > 0 ? "part" : "none";
}

function timeScale() {
    if (!data.rate) return [1, ""];
    if (view.span > 4 * 3600 * data.rate) return [3600 * data.rate, " h"];
    return view.span > 600 * data.rate ? [60 * data.rate, " min"] : [data.rate, " s"];
}

const figure = (value, step) => value.toFixed(Math.min(20, Math.max(0, -Math.floor(Math.log10(step)))));

function drawAxis(axis) {
    const TICKS = 6;
    const [perUnit, unit] = timeScale();
    const [first, span] = [view.start / perUnit, view.span / perUnit];
    const decade = 10 ** Math.floor(Math.log10(span / TICKS));
    const step = decade * [1, 2, 5, 10].find((multiple) => multiple * decade * 1.001 >= span / TICKS);
    axis.replaceChildren();
    for (let tick = Math.ceil(first / step); tick * step - first < span * (1 - 0.6 / TICKS); tick++) {
        const label = axis.appendChild(document.createElement("span"));
        label.style.left = `${(100 * (tick * step - first)) / span}%`;
        label.textContent = figure(tick * step, step) + unit;
    }
}

function describeView() {
    const [perUnit, unit] = timeScale();
    const time = (row) => figure(row / perUnit, data.rate ? view.span / perUnit / 20 : 1);
    const lacksRows = !isWhole && view.span <= 4 * windowRows && windowInView() !== "all";
    return (
        `${unit ? "" : "rows "}${time(view.start)} to ${time(view.start + view.span)}${unit}` +
        (lacksRows ? ". Where it is pale, the page holds only an outline: try Next peak." : "")
    );
}

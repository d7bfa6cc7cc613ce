// Builds the clean command from the ticked components. The page holds the rest of the command, already quoted.
const boxes = [...document.querySelectorAll("input[type=checkbox]")];
const element = (id) => document.getElementById(id);

function show() {
    const ticked = [...new Set(boxes.filter((box) => box.checked).map((box) => box.value))];
    element("ticked").textContent = ticked.join(",");
    element("clean").hidden = ticked.length === 0;
    element("prompt").hidden = ticked.length > 0;
    element("copy").textContent = "Copy";
}

// Each component has a box among the sources and one on its card.
document.addEventListener("change", ({ target }) => {
    boxes.filter((box) => box.value === target.value).forEach((box) => (box.checked = target.checked));
    show();
});

// A browser may restore the ticks when the page is opened again.
addEventListener("pageshow", show);

element("copy").addEventListener("click", async () => {
    try {
        await navigator.clipboard.writeText(element("command").textContent);
        element("copy").textContent = "Copied";
    } catch {
        getSelection().selectAllChildren(element("command"));
        element("copy").textContent = "Selected";
    }
});

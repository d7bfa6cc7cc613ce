// The signals that the page holds, as PageData.cs writes them. Columns are the channels and then the sources.
const data = JSON.parse(document.getElementById("data").textContent);
const channelCount = data.sizes.length - data.components.length;
const GAP = 255;

function unpack(text) {
    const bytes = Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));
    const floats = new DataView(bytes.buffer);
    const blocks = Math.ceil(bytes.length / (data.block + 8));
    const values = new Float32Array(bytes.length - 8 * blocks);
    for (let block = 0, i = 0; block < blocks; block++) {
        const head = block * (data.block + 8);
        const [least, step] = [floats.getFloat32(head, true), floats.getFloat32(head + 4, true)];
        for (const byte of bytes.subarray(head + 8, head + 8 + data.block)) {
            values[i++] = byte === GAP ? NaN : least + step * byte;
        }
    }
    return values;
}

// A table gives the number of each row that it holds, and each column at those rows.
function table(rows, texts, widestStep = Infinity) {
    const columns = [];
    return { rows, widestStep, column: (index) => (columns[index] ??= unpack(texts[index])) };
}

const windowRows = data.step * data.length;
const isWhole = windowRows >= data.rows;
const heldRows = data.starts.flatMap((start) => Array.from({ length: data.length }, (_, i) => start + i * data.step));
const detail = table(heldRows, data.detail, data.step);
const outline = table(data.outlineRows, data.outline);
const stretches = unpack(data.low[0]).length;
const stretchRows = Array.from({ length: stretches }, (_, i) => ((i + 0.5) * data.rows) / stretches);
const [lows, highs] = [table(stretchRows, data.low), table(stretchRows, data.high)];

const columnOf = (number) => channelCount + data.components.indexOf(number);
const weight = (channel, number) => data.weights[channel * data.components.length + data.components.indexOf(number)];

// A source in its own unit, which is its standard deviation.
function source(from, number) {
    const column = columnOf(number);
    return from.column(column).map((value) => data.bottoms[column] + data.sizes[column] * value);
}

// A channel less some components, which is what clean writes.
function without(from, channel, numbers) {
    const values = from.column(channel).slice();
    for (const number of numbers) {
        const [share, signal] = [weight(channel, number), source(from, number)];
        for (let i = 0; i < values.length; i++) values[i] -= share * signal[i];
    }
    return values;
}

// The rows of a source's large peaks, each the highest within a quarter of a close view.
function peaksOf(number) {
    const LARGE = 4;
    const sizes = source(detail, number).map((value) => Math.abs(value) || 0);
    const least = Math.min(LARGE, 0.7 * sizes.reduce((a, b) => Math.max(a, b)));
    const peaks = [];
    sizes.forEach((size, i) => {
        const last = peaks.at(-1);
        if (size < least) return;
        if (last === undefined || heldRows[i] - heldRows[last] > data.closeRows / 4) peaks.push(i);
        else if (size > sizes[last]) peaks[peaks.length - 1] = i;
    });
    const largest = peaks.reduce((best, i) => (sizes[i] > sizes[best] ? i : best), peaks[0]);
    return { rows: peaks.map((i) => heldRows[i]), largest: heldRows[largest] };
}

// A pair of axes to draw on, and the frame that every figure shares.

const CHART = { width: 320, height: 250, left: 50, right: 12, top: 8, bottom: 36 };

function roundStep(span, most) {
  const unit = 10 ** Math.floor(Math.log10(span / most));
  return unit * [1, 2, 5, 10].find((multiple) => span / (unit * multiple) <= most);
}

// Maps values, and always zero, onto the pixels from `start` to `end`.
function axis(values, start, end) {
  let low = values.reduce((a, b) => Math.min(a, b), 0);
  let high = values.reduce((a, b) => Math.max(a, b), 0);
  if (low === high) [low, high] = [-1, 1];
  const margin = 0.06 * (high - low);
  [low, high] = [low - margin, high + margin];
  const step = roundStep(high - low, start < end ? 6.5 : 9); // upright, labels need less room;
  const ticks = [];
  for (let count = Math.ceil(low / step); count * step <= high; count++) ticks.push(count * step);
  return { ticks, at: (value) => +(start + ((value - low) / (high - low)) * (end - start)).toFixed(1) };
}

function marker(kind, x, y, tip) {
  const shapes = {
    point: `M${x - 2.5} ${y}a2.5 2.5 0 1 0 5 0a2.5 2.5 0 1 0-5 0`,
    overloaded: `M${x - 4} ${y - 4}l8 8m0-8l-8 8`,
    governs: `M${x} ${y - 6}l6 6l-6 6l-6-6z`,
  };
  return svg("path", { class: kind, d: shapes[kind] }, tip && svg("title", {}, tip));
}

// `extent` holds every point that must fit.
function chart(xLabel, yLabel, extent) {
  const { width, height, left, right, top, bottom } = CHART;
  const [xEnd, yStart] = [width - right, height - bottom];
  const x = axis(
    extent.map((point) => point[0]),
    left,
    xEnd,
  );
  const y = axis(
    extent.map((point) => point[1]),
    yStart,
    top,
  );
  const rule = (tick, d) => svg("path", { class: tick ? "grid" : "zero", d });
  const element = svg(
    "svg",
    { viewBox: `0 0 ${width} ${height}` },
    x.ticks.map((tick) => [
      rule(tick, `M${x.at(tick)} ${top}V${yStart}`),
      svg("text", { x: x.at(tick), y: yStart + 13, class: "middle" }, figureText(tick)),
    ]),
    y.ticks.map((tick) => [
      rule(tick, `M${left} ${y.at(tick)}H${xEnd}`),
      svg("text", { x: left - 3, y: y.at(tick) + 3, class: "end" }, figureText(tick)),
    ]),
    svg("text", { x: (left + xEnd) / 2, y: height - 6, class: "middle" }, xLabel),
    svg("text", { transform: `translate(10 ${(top + yStart) / 2}) rotate(-90)`, class: "middle" }, yLabel),
  );
  const path = (points) => `M${points.map(([a, b]) => `${x.at(a)} ${y.at(b)}`).join("L")}`;
  return {
    element,
    line: (kind, points) => element.append(svg("path", { class: kind, d: path(points) })),
    shape: (kind, points) => element.append(svg("path", { class: kind, d: `${path(points)}z` })),
    mark: (kind, [a, b], tip) => element.append(marker(kind, x.at(a), y.at(b), tip)),
    label: ([a, b], text) =>
      element.append(svg("text", { x: x.at(a), y: y.at(b) - 4, class: "middle halo" }, text)),
  };
}

function key(kind, text) {
  const marked = ["point", "overloaded", "governs"].includes(kind);
  const sample = marked ? marker(kind, 10, 7) : svg("path", { class: kind, d: "M0 7H20" });
  return html("span", { class: "key" }, svg("svg", { viewBox: "0 0 20 14" }, sample), text);
}

function figure(kind, title, picture, ...caption) {
  filled(picture, { role: "img", "aria-label": title }, []);
  return html("figure", { class: kind }, html("h4", {}, title), picture, html("figcaption", {}, caption));
}

// The section to scale, with its bars, ties and a wall's strips.

function sectionFigure({ rings, bars, ties, laminae, note }) {
  const { width, height } = CHART;
  const [xs, ys] = [0, 1].map((at) => rings[0].map((point) => point[at]));
  const [left, right, low, high] = [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)];
  const scale = Math.min((width - 100) / (right - left), (height - 50) / (high - low));
  const x = (value) => +(width / 2 + (value - (left + right) / 2) * scale).toFixed(2);
  const y = (value) => +(height / 2 - 6 - (value - (low + high) / 2) * scale).toFixed(2);
  const path = (points) => `M${points.map(([a, b]) => `${x(a)} ${y(b)}`).join("L")}`;
  const frame = { x, y, path, scale };
  const picture = svg(
    "svg",
    { viewBox: `0 0 ${width} ${height}` },
    svg("path", { class: "concrete", d: rings.map((ring) => `${path(ring)}z`).join("") }),
    laminae.map((lamina) => laminaLines(frame, lamina)),
    ties && tieLines(frame, ties, bars),
    bars.map(([a, b, size]) =>
      svg(
        "circle",
        { class: note ? "bar tried" : "bar", cx: x(a), cy: y(b), r: Math.max((size * scale) / 2, 1.2) },
        svg("title", {}, `φ${figureText(10 * size)}; x ${figureText(a)}; y ${figureText(b)}`),
      ),
    ),
    svg("path", { class: "zero", d: `M${x(left)} ${y(low) + 5}v8m0-4H${x(right)}m0-4v8` }),
    svg("text", { x: width / 2, y: y(low) + 23, class: "middle" }, `b = ${figureText(right - left)}`),
    svg("path", { class: "zero", d: `M${x(left) - 5} ${y(low)}h-8m4 0V${y(high)}m-4 0h8` }),
    svg(
      "text",
      { transform: `translate(${x(left) - 15} ${y((low + high) / 2)}) rotate(-90)`, class: "middle" },
      `h = ${figureText(high - low)}`,
    ),
    svg("path", { class: "zero", d: `M10 ${height - 32}v24h24` }),
    svg("text", { x: 37, y: height - 5 }, "x"),
    svg("text", { x: 7, y: height - 37 }, "y"),
  );
  return figure("section", word.section, picture, note && html("p", {}, note));
}

// A closed tie runs anticlockwise, so it passes outside each corner bar on an arc.
function tieLines({ x, y, path, scale }, { size, closed, cross, circular }, bars) {
  const style = { class: "tie", "stroke-width": Math.max(size * scale, 0.7) };
  const round = (corners) =>
    corners.flatMap((bar, at) => {
      const [before, after] = [corners.at(at - 1), corners[(at + 1) % corners.length]];
      const from = Math.atan2(bar[1] - before[1], bar[0] - before[0]) - Math.PI / 2;
      const to = Math.atan2(after[1] - bar[1], after[0] - bar[0]) - Math.PI / 2;
      const turn = (to - from + 2 * Math.PI + 1e-6) % (2 * Math.PI);
      return [0, 0.25, 0.5, 0.75, 1].map((share) => beside(bar, from + share * turn));
    });
  const beside = ([a, b, diameter], angle) => {
    const reach = (diameter + size) / 2;
    return [a + reach * Math.cos(angle), b + reach * Math.sin(angle)];
  };
  const hooked = ([one, other]) => round([bars[one], bars[other]]);
  const radius = Math.max(...bars.map(([a, b, diameter]) => Math.hypot(a, b) + (diameter + size) / 2));
  return [
    circular && svg("circle", { ...style, cx: x(0), cy: y(0), r: radius * scale }),
    closed.map((corners) => svg("path", { ...style, d: `${path(round(corners.map((at) => bars[at])))}z` })),
    cross.map((ends) => svg("path", { ...style, d: path(hooked(ends)) })),
  ];
}

// The boundaries of the strips, and the lamina's name beside its start, from which they are counted.
function laminaLines({ x, y, path }, [name, start, end, thickness, strips]) {
  const length = Math.hypot(end[0] - start[0], end[1] - start[1]);
  const [alongX, alongY] = [(end[0] - start[0]) / length, (end[1] - start[1]) / length];
  const at = (distance, aside) => [
    start[0] + distance * alongX + aside * alongY,
    start[1] + distance * alongY - aside * alongX,
  ];
  const cuts = Array.from({ length: Math.max(strips - 1, 0) }, (_, index) => {
    const distance = ((index + 1) * length) / strips;
    return svg("path", {
      class: "cut",
      d: path([at(distance, -0.7 * thickness), at(distance, 0.7 * thickness)]),
    });
  });
  const side = alongY > alongX ? 1 : -1; // above or to the right, clear of the dimensions
  const [a, b] = at(length / (2 * Math.max(strips, 1)), (side * thickness) / 2);
  const place = { x: x(a) + 16 * side * alongY, y: y(b) + 3 + 9 * side * alongX, class: "middle halo" };
  return [cuts, svg("text", place, strips ? `${name}.1` : name)];
}

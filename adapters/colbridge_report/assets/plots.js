// A lance's contour, N-M diagrams, moments along the height and strips.

const unpacked = (values) => values.map((value) => value / 100);
const pairs = ([xs, ys]) => xs.map((x, index) => [x / 100, ys[index] / 100]);

// A contour that mirrors about both axes is stored as its first quarter, where no moment is negative.
function contourPoints(packed) {
  const points = pairs(packed);
  if (points.some(([mb, mh]) => mb < 0 || mh < 0)) return points;
  const half = [...points, ...points.map(([mb, mh]) => [-mb, mh]).reverse()];
  return [...half, ...half.map(([mb, mh]) => [-mb, -mh])];
}

function forcesTip([n, mb, mh]) {
  return `N ${figureText(n)} kN; Mb ${figureText(mb)} kN·m; Mh ${figureText(mh)} kN·m`;
}

// Every set of forces as its kind of marker and its N, Mb and Mh; the governing one is drawn last.
function loadsOf(forces) {
  const overloaded = new Set(forces.overloaded);
  const loads = forces.points.map((point, index) => [
    overloaded.has(index) ? "overloaded" : "point",
    unpacked(point),
  ]);
  return forces.governing ? [...loads, ["governs", unpacked(forces.governing)]] : loads;
}

function loadKeys(forces, pointWords) {
  return [
    forces.points.length > 0 && key("point", pointWords),
    forces.overloaded.length > 0 && key("overloaded", word.overloaded),
    forces.governing && key("governs", `${forces.combination} ${forces.governs}`),
  ];
}

function ellipse([halfB, halfH, degrees]) {
  const [cosine, sine] = [Math.cos, Math.sin].map((of) => of((degrees * Math.PI) / 180));
  return Array.from({ length: 60 }, (_, step) => {
    const u = (halfB / 100) * Math.cos((step * Math.PI) / 30);
    const v = (halfH / 100) * Math.sin((step * Math.PI) / 30);
    return [u * cosine - v * sine, u * sine + v * cosine];
  });
}

function contourFigure(forces) {
  const curves = [
    ...(forces.contour ? [["resistance", contourPoints(forces.contour)]] : []),
    ...forces.others.map((other) => ["other", contourPoints(other)]),
    ...(forces.envelope ? [["envelope", ellipse(forces.envelope)]] : []),
  ];
  const loads = loadsOf(forces);
  const extent = [...curves.flatMap(([, points]) => points), ...loads.map(([, load]) => load.slice(1))];
  const plot = chart("Mb (kN·m)", "Mh (kN·m)", extent);
  for (const [kind, points] of curves) plot.shape(kind, points);
  for (const [kind, load] of loads) plot.mark(kind, load.slice(1), forcesTip(load));
  return figure(
    "contour",
    `${word.contour}, N = ${forces.n}`,
    plot.element,
    forces.contour && key("resistance", word.resistance),
    forces.others.length > 0 && key("other", word.other_n),
    forces.envelope && key("envelope", word.minimum),
    loadKeys(forces, word.points),
    forces.notes.map((note) => html("p", {}, note)),
  );
}

function diagramFigure(forces, diagrams, side) {
  const [n, positive, negative] = [diagrams[0], diagrams[1 + side], diagrams[3 + side] ?? diagrams[1 + side]];
  const curve = [...pairs([positive, n]), ...pairs([negative.map((moment) => -moment), n]).reverse()];
  const loads = loadsOf(forces);
  const place = (load) => [load[1 + side], load[0]];
  const name = `M${"bh"[side]}`;
  const plot = chart(`${name} (kN·m)`, "N (kN)", [...curve, ...loads.map(([, load]) => place(load))]);
  plot.shape("resistance", curve);
  for (const [kind, load] of loads) plot.mark(kind, place(load), forcesTip(load));
  const keys = [key("resistance", word.resistance), loadKeys(forces, word.projected)];
  return figure("diagram", `N-${name}`, plot.element, keys);
}

function heightFigure(forces, side) {
  const stations = forces.along.map(unpacked);
  const [first, total] = [1, 3].map((at) => stations.map((station) => [station[at + side], station[0]]));
  const name = `M${"bh"[side]}`;
  const plot = chart(`${name} (kN·m)`, "z (m)", [...first, ...total]);
  plot.line("first", first);
  // Three stations are the sections of a standard-column method, which says nothing of what lies between.
  if (stations.length > 3) plot.line("total", total);
  for (const point of total) plot.mark("point", point, `${figureText(point[0])} kN·m`);
  return figure(
    "height",
    `${name} ${word.along}`,
    plot.element,
    key("first", forces.creep ? word.with_creep : word.first_order),
    key("point", word.total_moment),
    html("p", {}, `${word.real_moments} ${forces.combination}.`),
  );
}

function stripsFigure([name, strips]) {
  const highest = Math.max(1, ...strips.map(([, , used]) => used ?? 0));
  const length = strips.at(-1)[1];
  const plot = chart("cm", "Sd/Rd", [[length, 1.1 * highest]]);
  plot.line("envelope", [
    [0, 1],
    [length, 1],
  ]);
  for (const [start, end, used, caption] of strips) {
    const unstable = caption === "∞";
    const top = unstable ? highest : (used ?? 0);
    const shade = shadeOf(unstable || used > 1 ? "fails" : "ok", used);
    plot.shape(`strip ${shade}`, [
      [start, 0],
      [start, top],
      [end, top],
      [end, 0],
    ]);
    if (strips.length <= 10) plot.label([(start + end) / 2, top], caption);
  }
  return figure("strips", `${word.strips} ${name}`, plot.element);
}

function plotFigures(lance) {
  const { forces } = lance;
  const diagrams = data.diagrams[lance.diagrams];
  return [
    forces && contourFigure(forces),
    diagrams && [0, 1].map((side) => diagramFigure(forces, diagrams, side)),
    forces?.along && [0, 1].map((side) => heightFigure(forces, side)),
    lance.strips.map(stripsFigure),
  ];
}

// The map of columns by storeys, its filters and its totals.

const PRINTED_COLUMNS = 16;
const DENSE_FROM = 28;
const filters = byId("filters").elements;

const folded = (text) =>
  text
    .normalize("NFKD")
    .replace(/[\u0300-\u036f\s]/g, "")
    .toLowerCase();

function typedNumber(input) {
  const text = input.value.trim().replace(",", ".");
  input.setAttribute("aria-invalid", Number.isNaN(Number(text)));
  return text === "" ? NaN : Number(text);
}

// The columns and storeys that one term names: by wildcard, else in full, else by a part of the name.
function namedBy(term) {
  const escaped = term.split(/\*+/).map((part) => part.replace(/[\\^$.+?()[\]{}|]/g, "\\$&"));
  const pattern = new RegExp(`^${escaped.join(".*")}$`);
  const among = (test) =>
    [data.columns, data.storeys].map((names) => names.filter((name) => test(folded(name))));
  const whole = among((name) => pattern.test(name));
  return whole.flat().length ? whole : among((name) => name.includes(term));
}

// Named columns and named storeys narrow each other.
function nameTest(text) {
  const terms = text.split(",").map(folded).filter(Boolean);
  const found = terms.map(namedBy);
  const [columns, storeys] = [0, 1].map((kind) => new Set(found.flatMap((names) => names[kind])));
  if (!columns.size && !storeys.size) return () => terms.length === 0;
  if (terms.length === 1) return (lance) => columns.has(lance.column) || storeys.has(lance.storey);
  return (lance) =>
    (!columns.size || columns.has(lance.column)) && (!storeys.size || storeys.has(lance.storey));
}

function filteredLances() {
  const named = nameTest(filters.search.value);
  const [least, most] = [typedNumber(filters.least), typedNumber(filters.most)];
  const [status, kind] = [filters.status.value, filters.kind.value];
  return data.lances.filter((lance) => {
    const used = lance.utilisation ?? Infinity; // a lance without a figure is never hidden as lightly used
    return (
      named(lance) &&
      (!status || (status === "not_ok" ? lance.status !== "ok" : lance.status === status)) &&
      (!kind || lance.wall === (kind === "walls")) &&
      !(used < least || used > most)
    );
  });
}

function mapCell(lance) {
  const shown = lance.figures[filters.figure.value];
  const mark = lance.status === "ok" ? "" : data.statuses[lance.status][0];
  const description = `${nameOf(lance)}: ${statusText(lance)}, Sd/Rd ${lance.shown}`;
  const attributes = {
    href: addressOf(lance),
    class: shadeOf(lance.status, lance.utilisation),
    title: description,
  };
  return html("a", attributes, mark && shown === "—" ? mark : mark + shown);
}

function mapTable(lances, columns) {
  const places = new Map(columns.map((column, at) => [column, at]));
  const rows = new Map();
  for (const lance of lances.filter((each) => places.has(each.column))) {
    if (!rows.has(lance.storey))
      rows.set(
        lance.storey,
        columns.map(() => html("td")),
      );
    rows.get(lance.storey)[places.get(lance.column)].append(mapCell(lance));
  }
  const storeys = data.storeys.filter((storey) => rows.has(storey)).reverse();
  return html(
    "table",
    { class: columns.length > DENSE_FROM ? "map dense" : "map" },
    html(
      "thead",
      {},
      html(
        "tr",
        {},
        html("td"),
        columns.map((column) => html("th", { scope: "col" }, column)),
      ),
    ),
    html(
      "tbody",
      {},
      storeys.map((name) => html("tr", {}, html("th", { scope: "row" }, name), rows.get(name))),
    ),
  );
}

function mapTables(lances, widest = Infinity) {
  const present = new Set(lances.map((lance) => lance.column));
  const columns = data.columns.filter((column) => present.has(column));
  const tables = [];
  for (let at = 0; at < columns.length; at += widest)
    tables.push(mapTable(lances, columns.slice(at, at + widest)));
  return tables.length ? tables : html("p", {}, word.no_match);
}

function legend() {
  const bands = [...BANDS, 1].map((edge, at) =>
    html("span", { class: `badge band${at}` }, `≤ ${figureText(edge, 2)}`),
  );
  const others = Object.entries(data.statuses)
    .filter(([status]) => status !== "ok")
    .map(([status, parts]) => html("span", { class: `badge ${status}` }, parts.join(" ")));
  const shown = `${word.figure}: ${filters.figure.selectedOptions[0].text}`;
  return [`${data.statuses.ok[1]}, Sd/Rd`, bands, others, html("span", { class: "muted" }, shown)];
}

function totals(lances) {
  const tile = (kind, figure, name) =>
    html("div", { class: `tile ${kind}` }, html("b", {}, figure), " ", name);
  const all = data.lances.length;
  const counts = Object.entries(data.statuses).map(([status, parts]) => {
    const count = lances.filter((lance) => lance.status === status).length;
    return (count > 0 || status === "ok") && tile(status, String(count), parts.join(" "));
  });
  const used = lances.filter((lance) => lance.utilisation !== null);
  const worst = used.reduce((a, b) => (b.utilisation > a.utilisation ? b : a), used[0]);
  const mass = lances.reduce((sum, lance) => sum + lance.kg, 0);
  return [
    tile("count", lances.length < all ? `${lances.length} ${word.of} ${all}` : String(all), word.lances),
    counts,
    worst && tile("largest", linkTo(worst, worst.shown), word.largest),
    mass > 0 && tile("mass", figureText(mass, 0), word.steel_kg),
  ];
}

// Whatever the filters, so that a printed summary never leaves one out.
function attentionList() {
  const rows = data.lances
    .filter((lance) => lance.status !== "ok")
    .map((lance) =>
      html(
        "tr",
        {},
        [linkTo(lance), statusText(lance), lance.reason].map((cell) => html("td", {}, cell)),
      ),
    );
  const head = html(
    "tr",
    {},
    [word.lance, word.status, word.reason].map((text) => html("th", {}, text)),
  );
  const table = html("table", {}, html("thead", {}, head), html("tbody", {}, rows));
  return rows.length > 0 && [html("h2", {}, `${word.attention} (${rows.length})`), table];
}

function showMap() {
  const lances = filteredLances();
  show(byId("totals"), totals(lances));
  show(byId("legend"), legend());
  show(byId("map"), mapTables(lances));
}

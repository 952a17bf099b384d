// One lance's page.

function sentences(title, index, kind) {
  const items = row(index).map((text) => html("li", {}, text));
  return items.length > 0 && html("section", { class: kind }, html("h3", {}, title), html("ul", {}, items));
}

// A table's head is repeated on each printed page, so it carries the lance's name there.
function tableHead(lance, cells) {
  const owner = html("tr", { class: "owner" }, html("th", { colspan: cells.length }, nameOf(lance)));
  return html("thead", {}, owner, html("tr", {}, cells));
}

function tableOf(lance, [heading, rows, flagged]) {
  const [title, alignment, ...head] = row(heading);
  const cells = (tag, texts) => texts.map((text, at) => html(tag, { class: alignment[at] }, text));
  const line = (index, at) =>
    html("tr", { class: flagged.includes(at) ? "broken" : null }, cells("td", row(index)));
  const table = html("table", {}, tableHead(lance, cells("th", head)), html("tbody", {}, rows.map(line)));
  return html("section", { class: "table" }, html("h3", {}, title), table);
}

// Symbols stand in brackets, with a subscript after "_"; a power is "^" and a symbol or a bracketed fraction.
function typeset(formula) {
  return formula.split(/(\^\([^)]*\)|\^?\[[^\]]*\]|\^[\d.,]+)/).map((part, at) => {
    if (at % 2 === 0) return part;
    if (part[0] === "^") return html("sup", {}, part.replace(/[\^()[\]]/g, ""));
    const [letter, subscript] = part.slice(1, -1).split("_");
    const symbol = html("var", {}, letter, subscript && html("sub", {}, subscript));
    return at > 1 && part.includes("/") ? ["(", symbol, ")"] : symbol;
  });
}

function stepLine(index) {
  const [clause, label, formula, numbers, result] = row(index);
  if (!formula) {
    return html("tr", { class: "remark" }, html("td", {}, clause), html("td", { colspan: 3 }, label));
  }
  const worked = numbers && html("span", { class: "numbers" }, "= ", typeset(numbers));
  return html(
    "tr",
    {},
    html("td", {}, clause),
    html("td", {}, label),
    html("td", {}, html("span", { class: "formula" }, typeset(formula)), " ", worked),
    html("td", { class: "r result" }, result),
  );
}

function calculation(lance) {
  const head = [word.clause, word.quantity, word.formula].map((text) => html("th", {}, text));
  const bodies = lance.steps.map(([title, steps]) =>
    html("tbody", {}, html("tr", { class: "group" }, html("th", { colspan: 4 }, title)), steps.map(stepLine)),
  );
  return html(
    "section",
    { class: "steps" },
    html("h3", {}, word.calculation),
    html("p", { class: "muted" }, word.units),
    html("table", {}, tableHead(lance, [...head, html("th", { class: "r" }, word.result)]), bodies),
  );
}

function lanceArticle(summary) {
  const lance = withDetails(summary);
  const facts = lance.facts
    .map(row)
    .map(([name, text]) => html("div", {}, html("dt", {}, name), html("dd", {}, text)));
  const verdict = statusText(lance) + (lance.utilisation === null ? "" : ` · Sd/Rd ${lance.shown}`);
  const badge = html("span", { class: `badge ${shadeOf(lance.status, lance.utilisation)}` }, verdict);
  return html(
    "article",
    {},
    html("h2", {}, html("span", { class: "name" }, nameOf(lance)), " ", badge),
    lance.reason && html("p", { class: "reason" }, lance.reason),
    html("dl", { class: "facts" }, facts),
    html("div", { class: "figures" }, lance.drawing && sectionFigure(lance.drawing), plotFigures(lance)),
    sentences(word.explanation, lance.explanation, "explanation"),
    sentences(word.warnings, lance.warnings, "warnings"),
    sentences(word.assumptions, lance.assumptions, "assumptions"),
    lance.tables.map((table) => tableOf(lance, table)),
    lance.steps.length > 0 && calculation(lance),
  );
}

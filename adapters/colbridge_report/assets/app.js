// Moves between the map and a lance, and prepares what is printed.

const NAMED_LANCES = 6;
const ticked = new Set();
let mapScroll = [0, 0, 0];

function openedLance() {
  return data.lances[location.hash.match(/^#lance-(\d+)$/)?.[1] - 1];
}

function neighbours(lance) {
  const inStack = (step) => {
    const other = data.lances[lance.index + step];
    return other?.column === lance.column ? other : undefined;
  };
  const storey = data.columns.flatMap((column) =>
    data.lances.filter((other) => other.storey === lance.storey && other.column === column),
  );
  const at = storey.indexOf(lance);
  return [
    [`↑ ${word.above}`, inStack(1)],
    [`↓ ${word.below}`, inStack(-1)],
    [`← ${word.previous}`, storey[at - 1]],
    [`${word.next} →`, storey[at + 1]],
  ];
}

function navigation(lance) {
  const box = html("input", { type: "checkbox", id: "tick" });
  box.checked = ticked.has(lance);
  box.addEventListener("change", () => {
    if (box.checked) ticked.add(lance);
    else ticked.delete(lance);
    byId("print-what").value = ticked.size ? "ticked" : "view";
    countPrintChoices();
  });
  return html(
    "nav",
    { class: "controls" },
    html("a", { href: "#" }, `▦ ${word.map}`),
    neighbours(lance).map(([text, other]) =>
      other ? linkTo(other, text) : html("span", { class: "muted" }, text),
    ),
    html("label", { class: "inline" }, box, word.tick),
  );
}

function route() {
  const [lance, overview, map] = [openedLance(), byId("overview"), byId("map")];
  if (!overview.hidden) mapScroll = [scrollY, map.scrollLeft, map.scrollTop];
  overview.hidden = Boolean(lance);
  byId("lance").hidden = !lance;
  show(byId("lance"), lance && [navigation(lance), lanceArticle(lance)]);
  scrollTo(0, lance ? 0 : mapScroll[0]);
  if (!lance) map.scrollTo(mapScroll[1], mapScroll[2]);
}

// After a note, the lances that have it. A long list is a count that opens; a warning's is printed in full.
function showWhere(place) {
  const lances = place.dataset.lances.split(" ").map((index) => data.lances[index]);
  const links = () => lances.map((lance, at) => [at > 0 && "; ", linkTo(lance)]);
  if (lances.length <= NAMED_LANCES) return show(place, "(", links(), ")");
  const details = html("details", {}, html("summary", {}, `${lances.length} ${word.lances}`));
  details.addEventListener("toggle", () => filled(details, {}, links()), { once: true });
  const written =
    place.closest("#warnings") && html("span", { class: "printed" }, lances.map(nameOf).join("; "));
  return show(place, details, written);
}

function chosenLances(what) {
  if (what === "view") return [];
  return what === "filtered" ? filteredLances() : data.lances.filter((lance) => ticked.has(lance));
}

function countPrintChoices() {
  for (const option of [...byId("print-what").options].slice(1)) {
    option.text = `${word[`print_${option.value}`]} (${chosenLances(option.value).length})`;
  }
}

function preparePrint() {
  const what = byId("print-what").value;
  document.body.classList.toggle("with-summary", what !== "view");
  show(byId("printed-map"), mapTables(filteredLances(), PRINTED_COLUMNS));
  show(byId("printed-lances"), chosenLances(what).map(lanceArticle));
}

function refilter() {
  showMap();
  countPrintChoices();
}

byId("filters").addEventListener("input", refilter);
byId("filters").addEventListener("submit", (event) => event.preventDefault());
byId("clear").addEventListener("click", () => {
  byId("filters").reset();
  refilter();
});
byId("print").addEventListener("click", () => print());
addEventListener("beforeprint", preparePrint);
addEventListener("afterprint", () => ["printed-map", "printed-lances"].forEach((id) => show(byId(id))));
addEventListener("hashchange", route);

refilter();
show(byId("attention"), attentionList());
document.querySelectorAll(".where").forEach(showWhere);
route();

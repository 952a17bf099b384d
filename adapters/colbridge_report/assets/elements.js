// The report's data, and builders of elements. Text only ever enters the page as text nodes.

const lines = document.getElementById("data").textContent.split("\n");
const data = JSON.parse(lines[0]);
const word = data.words;
data.lances.forEach((lance, index) => (lance.index = index));

// A lance's details, and the texts and diagrams that lances share, are parsed only when one is opened.
function withDetails(lance) {
  if (!data.rows) Object.assign(data, JSON.parse(lines[1]));
  return { ...lance, ...JSON.parse(lines[lance.index + 2]) };
}

const byId = (id) => document.getElementById(id);
const row = (index) => data.rows[index].map((text) => data.texts[text]);
const nameOf = (lance) => `${lance.column} · ${lance.storey}`;
const addressOf = (lance) => `#lance-${lance.index + 1}`;

function filled(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== null) element.setAttribute(name, value);
  }
  for (const child of children.flat(Infinity)) {
    if (child) element.append(child);
  }
  return element;
}

function html(tag, attributes = {}, ...children) {
  return filled(document.createElement(tag), attributes, children);
}

function svg(tag, attributes = {}, ...children) {
  return filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

function show(element, ...children) {
  element.replaceChildren();
  filled(element, {}, children);
}

function figureText(value, decimals) {
  const text = decimals === undefined ? String(Number(value.toPrecision(6))) : value.toFixed(decimals);
  return (data.lang === "pt" ? text.replace(".", ",") : text).replace("-", "−");
}

function linkTo(lance, text = nameOf(lance)) {
  return html("a", { href: addressOf(lance) }, text);
}

function statusText(lance) {
  return data.statuses[lance.status].join(" ");
}

const BANDS = [0.5, 0.7, 0.85, 0.95];

// The class that colours a lance: its status, or for one that is ok its band of utilisation.
function shadeOf(status, utilisation) {
  return status === "ok" ? `band${BANDS.filter((edge) => utilisation > edge).length}` : status;
}

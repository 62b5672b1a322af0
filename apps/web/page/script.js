// Turns the forms into requests, and shows the answers. Text from the server goes into the page only as text,
// but for the plot, which the server has escaped.

const byId = (id) => document.getElementById(id);
const fields = (id) => byId(id).elements;
const checkedValues = (id) => [...byId(id).querySelectorAll(":checked")].map((box) => box.value);
const options = (names) => names.map((name) => new Option(name, name));
const symbols = { "^-3": "⁻³", "^2": "²", "^3": "³", "^6": "⁶", "1e45": "10⁴⁵", "Msun": "M⊙" };
const unitText = (unit) => unit.replace(/\^-?\d|1e45|Msun/g, (part) => symbols[part] || part);
const withUnit = ({ name, unit }) => (unit ? `${name} [${unitText(unit)}]` : name);

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

function optionGroup(label, names) {
  return element("optgroup", { label, hidden: !names.length }, ...options(names));
}

function checkbox(value, description, checked) {
  const box = element("input", { type: "checkbox", value, checked });
  const words = [element("span", {}, value), element("small", {}, description)];
  return element("label", { title: description }, box, ...words);
}

function numberText(value) {
  if (typeof value !== "number") return value === null ? "–" : value;
  const isPlain = value === 0 || (Math.abs(value) >= 1e-3 && Math.abs(value) < 1e6);
  return isPlain ? value.toPrecision(6) : value.toExponential(5);
}

function table(caption, headings, rows) {
  const line = (tag, cells) => element("tr", {}, ...cells.map((cell) => element(tag, {}, cell)));
  const lines = [line("th", headings), ...rows.map((row) => line("td", row))];
  return element("table", {}, element("caption", {}, caption), ...lines);
}

async function ask(route, parameters) {
  const response = await fetch(`/${route}?${new URLSearchParams(parameters)}`).catch(() => {
    throw new Error("eostar serve does not answer; is it still running?");
  });
  if (!response.ok) throw new Error((await response.json()).error);
  return response;
}

const askForJson = async (route, parameters) => (await ask(route, parameters)).json();

// The form of a table

const axisNames = ["t", "nb", "yq"];
let shownTable = null;

// Rounded towards the inside, so that the suggestion is within the table.
function roundedEnd(value, round) {
  const step = 10 ** (Math.floor(Math.log10(Math.abs(value) || 1)) - 2);
  return Number((round(value / step) * step).toPrecision(3));
}

function suggestedAxis(name, { min, max }, isLongest) {
  const [low, high] = [roundedEnd(min, Math.ceil), roundedEnd(max, Math.floor)];
  if (isLongest) return `${low}:${high}:200${low > 0 && name !== "yq" ? ":log" : ""}`;
  const usual = { t: [1, 10, 30], nb: [0.16], yq: [0.3] }[name];
  return usual.filter((value) => value >= min && value <= max).join(",") || String(low);
}

function quantityCheckbox({ name, unit, description }) {
  return checkbox(name, withUnit({ name: description, unit }), ["p", "e", "s", "cs2"].includes(name));
}

function describeTable(eos, { axes, leptons, quantities }) {
  const form = fields("eval");
  const running = ["nb", "t", "yq"].find((name) => axes[name].points > 1);
  for (const name of axisNames) {
    const { points, min, max } = axes[name];
    byId(`${name}-axis`).hidden = points === 1;
    if (points === 1) continue;
    form[name].value = suggestedAxis(name, axes[name], name === running);
    const ends = [min, max].map((end) => Number(end.toPrecision(4)));
    form[name].nextElementSibling.textContent = `table: ${ends.join(" to ")}`;
  }
  form.thermal.value = "t";
  form.charge.value = "yq";
  form.charge.options[1].disabled = !leptons;
  const isLogarithmic = running && form[running].value.endsWith(":log");
  views.eval.axes = isLogarithmic ? [["xlog", "1"], ["ylog", "1"]] : [];
  byId("quantities").replaceChildren(...quantities.map(quantityCheckbox));
  byId("grid").hidden = false;
  shownTable = eos;
}

function gridParameters() {
  const form = fields("eval");
  const isBeta = form.charge.value === "beta";
  form.yq.disabled = isBeta;
  form.t.nextElementSibling.hidden = form.thermal.value !== "t";
  const parameters = axisNames
    .filter((name) => !byId(`${name}-axis`).hidden && !form[name].disabled)
    .map((name) => [name === "t" ? form.thermal.value : name, form[name].value.trim()]);
  return [...parameters, ["beta", isBeta ? "1" : "0"], ["order", form.order.value]];
}

async function tableParameters() {
  const eos = fields("eval").eos.value;
  if (eos !== shownTable) {
    shownTable = null;
    byId("grid").hidden = true;
    if (!eos) throw new Error("There is no CompOSE table under this folder. `eostar generate` makes one.");
    describeTable(eos, await askForJson("list", { eos }));
  }
  const quantities = checkedValues("quantities");
  if (!quantities.length) throw new Error("Choose at least one quantity.");
  return [["eos", eos], ...gridParameters(), ["quantities", quantities.join(",")]];
}

function pointRows({ columns, rows, count }) {
  const caption = rows.length < count ? `The first ${rows.length} of ${count} points` : `${count} points`;
  const cells = (row) => [...columns.map(({ key }) => numberText(row[key])), row.status];
  return table(caption, [...columns.map(withUnit), "status"], rows.map(cells));
}

function pointDownloads() {
  const composeFiles = ["eos.table", "eos.parameters", "eos.quantities"];
  return [["SVG", "svg"], ["CSV", "csv"], ...composeFiles.map((name) => [name, name])];
}

// The forms of stars and exports

function crustParameters(form) {
  const { value, disabled } = fields(form).crust;
  return value && !disabled ? [["crust", value]] : [];
}

function starParameters() {
  const names = [...checkedValues("sources"), fields("mr").model.value.trim()].filter(Boolean);
  return [...names.map((name) => ["eos", name]), ...crustParameters("mr")];
}

function starRows({ rows }) {
  const fixed = (value, digits) => (value === null ? "–" : value.toFixed(digits));
  const cells = (row) => [
    row.eos,
    (row.max_mass_is_table_end ? "≥ " : "") + fixed(row.max_mass_msun, 3),
    fixed(row.radius_at_max_km, 2),
    fixed(row.radius_1p4_km, 2),
    fixed(row.lambda_1p4, 1),
  ];
  const headings = ["EoS", "Maximum mass [M⊙]", "Its radius [km]", "R at 1.4 M⊙ [km]", "Λ at 1.4 M⊙"];
  return table("Dashed parts of the curves are unstable", headings, rows.map(cells));
}

function starDownloads(parameters) {
  const others = parameters.filter(([name]) => name !== "eos");
  const names = parameters.filter(([name]) => name === "eos").map(([, eos]) => eos);
  return [["SVG", "svg"], ...names.map((eos) => [`CSV of ${eos}`, "csv", [["eos", eos], ...others]])];
}

function exportParameters() {
  const form = fields("export");
  form.crust.disabled = form.to.selectedOptions[0].parentElement !== form.to.firstElementChild;
  return [["eos", form.eos.value], ["to", form.to.value], ...crustParameters("export")];
}

// Showing a view

// By route. `axes` are the plot's parameters. A download is a label, a kind and perhaps its own parameters.
const views = {
  eval: {
    parameters: tableParameters,
    axes: [],
    rows: pointRows,
    downloads: pointDownloads,
  },
  mr: { parameters: starParameters, axes: [], rows: starRows, downloads: starDownloads },
  export: { parameters: exportParameters, axes: [], downloads: () => [["The exported table", "file"]] },
};
let currentRoute = "mr";

function showMessages(messages) {
  const item = ({ severity, text }) =>
    element("li", { className: severity }, element("b", {}, `${severity}: `), text);
  const isError = ({ severity }) => severity === "error";
  byId("messages").replaceChildren(...messages.filter(isError).map(item));
  byId("notes").replaceChildren(...messages.filter((message) => !isError(message)).map(item));
}

const errorMessage = (error) => ({ severity: "error", text: error.message });

// Through a script and not a link, so that a refusal is shown and not saved.
async function download(route, parameters) {
  const response = await ask(route, parameters);
  const [, name] = response.headers.get("Content-Disposition").match(/filename="(.*)"/);
  const link = element("a", { href: URL.createObjectURL(await response.blob()), download: name });
  link.click();
  URL.revokeObjectURL(link.href);
}

function showDownloads(route, parameters, messages) {
  const button = ([label, kind, own = parameters]) => {
    const onclick = async ({ target }) => {
      target.disabled = true;
      await download(route, [...own, ["download", kind]])
        .catch((error) => showMessages([errorMessage(error), ...messages]));
      target.disabled = false;
    };
    return element("button", { type: "button", onclick }, label);
  };
  byId("downloads").replaceChildren(...views[route].downloads(parameters).map(button));
}

function showAxes(answer, axes) {
  for (const name of ["x", "y"]) {
    const choices = answer.columns.map((column) => new Option(withUnit(column), column.key));
    fields("axes")[name].replaceChildren(...choices);
    fields("axes")[name].value = answer[name];
    fields("axes")[`${name}log`].checked = axes.some(([key]) => key === `${name}log`);
  }
}

// An axis falls back to its default when its column is no longer asked for.
function usableAxes(route, parameters) {
  if (route !== "eval") return views[route].axes;
  const { quantities, entropy } = Object.fromEntries(parameters);
  const columns = [...axisNames, ...quantities.split(","), entropy && "given_s"];
  return views.eval.axes.filter(([name, value]) => name.endsWith("log") || columns.includes(value));
}

async function showView(route) {
  const chosen = await views[route].parameters();
  const axes = usableAxes(route, chosen);
  const answer = await askForJson(route, [...chosen, ...axes]);
  showMessages(answer.messages);
  showDownloads(route, [...chosen, ...axes], answer.messages);
  byId("plot").innerHTML = answer.svg || "";
  byId("summary").textContent = answer.summary || "";
  byId("commands").textContent = answer.commands.join("\n");
  byId("rows").replaceChildren(...(answer.rows ? [views[route].rows(answer)] : []));
  byId("compose-hint").hidden = route !== "eval";
  byId("axes").hidden = !answer.svg;
  if (answer.svg) showAxes(answer, axes);
  byId("view").hidden = false;
}

function showFailure(error) {
  showMessages([errorMessage(error)]);
  byId("view").hidden = true;
}

// One request at a time: changes that come meanwhile make one more.
let isBusy = false;
let isStale = false;

async function refresh() {
  isStale = true;
  if (isBusy) return;
  byId("result").ariaBusy = isBusy = true;
  while (isStale) {
    isStale = false;
    await showView(currentRoute).catch(showFailure);
  }
  byId("result").ariaBusy = isBusy = false;
}

function chooseView(route) {
  currentRoute = route;
  for (const button of document.querySelectorAll("nav button")) {
    button.ariaCurrent = button.value === route;
    byId(button.value).hidden = button.value !== route;
  }
  byId("view").hidden = true;
  refresh();
}

// Starting

function fillForms({ folder, tables, complete, models, crusts, exports }) {
  const names = (items) => items.map(({ name }) => name);
  const named = models.filter(({ name }) => !name.includes(":"));
  byId("folder").textContent = folder + (complete ? "" : " (too large: only a part is listed)");
  fields("eval").eos.append(...options(names(tables.filter(({ compose }) => compose))));
  byId("sources").append(
    ...tables.map(({ name }) => checkbox(name, "table", false)),
    ...named.map(({ name, description }, index) => checkbox(name, description, index === 0)));
  byId("families").append(...options(names(models.filter((model) => !named.includes(model)))));
  fields("export").eos.append(optionGroup("Built in", names(named)), optionGroup("Tables", names(tables)));
  fields("export").to.append(
    optionGroup("A cold EoS", names(exports.filter(({ cold }) => cold))),
    optionGroup("A table in three dimensions", names(exports.filter(({ cold }) => !cold))));
  for (const form of ["mr", "export"]) {
    fields(form).crust.append(
      new Option("As it is", ""), optionGroup("Built in", crusts), optionGroup("Tables", names(tables)));
  }
}

function start(choices) {
  fillForms(choices);
  for (const tab of document.querySelectorAll("nav button")) tab.onclick = () => chooseView(tab.value);
  for (const form of document.forms) {
    form.onsubmit = (event) => event.preventDefault();
    form.onchange = refresh;
  }
  fields("eval").thermal.onchange = ({ target }) => {
    fields("eval").t.value = target.value === "t" ? "10" : "1,2";
  };
  byId("axes").onchange = () => {
    views[currentRoute].axes = [...new FormData(byId("axes"))];
    refresh();
  };
  chooseView(fields("eval").eos.value ? "eval" : "mr");
}

askForJson("list", []).then(start, showFailure);

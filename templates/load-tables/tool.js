// Looks up what documents/interactive.py has stored. Text reaches the page only as text nodes.
(() => {
  "use strict";
  const byId = (id) => document.getElementById(id);
  const data = JSON.parse(byId("tool-data").textContent);
  const words = JSON.parse(byId("tool-words").textContent);

  const say = (text, values) => text.replace(/\{(\w+)\}/g, (_, name) => values[name]);
  const plainText = (node) => node.textContent.replace(/\s+/g, " ").trim();

  function make(tag, attributes, ...children) {
    const element = document.createElement(tag);
    for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
    element.append(...children.filter((child) => child));
    return element;
  }

  // Pads with zeros, and never rounds.
  function figure(value, leastDecimals = 0) {
    const options = { useGrouping: false, minimumFractionDigits: leastDecimals, maximumFractionDigits: 12 };
    return value.toLocaleString("en", options).replace(".", data.decimalMark);
  }

  const loadUnit = (grid) => grid.unit + (grid.spacing ? "²" : "");
  const loadText = (grid, load, unit = loadUnit(grid)) => `${figure(load, grid.loadDecimals)}\u00a0${unit}`;
  const spanText = (span) => `${figure(span, 2)}\u00a0m`;
  const limitText = (limit) => (limit ? `L/${figure(limit)}` : words.noLimit);
  const spacingText = (spacing) => (spacing ? say(words.centres, { spacing: figure(spacing, 2) }) : words.perMetre);
  const gridText = (grid, system) =>
    [grid.table, grid.direction, system.name, ...(grid.spacing ? [spacingText(grid.spacing)] : [])].join(" · ");

  function cautions(row, span) {
    const found = [];
    if (row.notChecked.length) found.push(say(words.notChecked, { checks: row.notChecked.join(", ") }));
    if (row.walkable && span > row.walkable) found.push(say(words.unwalkable, { span: figure(row.walkable, 2) }));
    const stamps = [...document.querySelectorAll(".running-head .stamp")].map(plainText);
    if (stamps.length) found.push(stamps.join(" · "));
    return found.map((text) => make("p", { class: "caution" }, text));
  }

  // One cell's checks. A place is {grid, system, row, line, column}.

  function reading({ grid, row, line, column }) {
    const value = row.lines[line].values[column];
    const across = grid.columns[column];
    const [span, load] = grid.isInverse ? [value, across] : [across, value];
    const parts = [span === null ? "" : spanText(span), load === null ? "" : loadText(grid, load)];
    return { span, isBlank: value === null, text: [row.label, ...parts].filter(Boolean).join(" · ") };
  }

  function groupItem(group) {
    const parts = [say(words.specimens, { names: group.specimens.join(", ") })];
    if (group.excluded.length) parts.push(say(words.excluded, { names: group.excluded.join(", ") }));
    return make("p", {}, make("a", { href: group.report }, say(words.group, group)), ` · ${parts.join(" · ")}`);
  }

  function groundItem(ground) {
    return make(
      "li",
      {},
      make("p", {}, make("b", {}, ground.title), ` · ${ground.values.join(" · ")}`.replace(/ · $/, "")),
      make("p", {}, make("span", { class: ground.source }, words.sources[ground.source]), ` · ${ground.basis}`),
      ...ground.groups.map(groupItem),
      ground.annex && make("p", {}, make("a", { href: ground.annex }, words.annex)),
    );
  }

  function checksOf({ grid, row, line, column }) {
    const detail = data.details[row.lines[line].detail];
    const used = detail.checks
      .map(([check, perMille]) => [data.checks[check], perMille[column]])
      .filter(([, perMille]) => perMille > 0)
      .sort((a, b) => b[1] - a[1]);
    const grounds = [...new Set(used.flatMap(([[, , own]]) => own))];
    const rows = used.map(([[name, place, own], perMille]) =>
      make(
        "tr",
        {},
        make("th", { scope: "row" }, name, place && make("span", { class: "quiet" }, ` · ${place}`)),
        make("td", { class: "used", style: `--used: ${perMille / 10}%` }, `${figure(perMille / 10, 1)}\u00a0%`),
        make("td", {}, own.map((ground) => `[${grounds.indexOf(ground) + 1}]`).join(" ")),
      ),
    );
    const heads = [words.check, words.utilisation, words.restsOn].map((text) => make("th", { scope: "col" }, text));
    const load = loadText(grid, detail.loads[column], grid.unit);
    return [
      make("p", { class: "note" }, say(grid.withOwnWeight ? words.withWeight : words.withoutWeight, { load })),
      make("table", {}, make("thead", {}, make("tr", {}, ...heads)), make("tbody", {}, ...rows)),
      make("h3", {}, words.grounds),
      make("ol", {}, ...grounds.map((ground) => groundItem(data.grounds[ground]))),
    ];
  }

  const dialog = byId("cell");

  function open(place) {
    const { span, isBlank, text } = reading(place);
    byId("cell-content").replaceChildren(
      make("h2", { id: "cell-title" }, text),
      make("p", {}, `${gridText(place.grid, place.system)} · ${limitText(place.grid.limits[place.line])}`),
      ...(isBlank
        ? [make("p", {}, `${words.blank} `, make("a", { href: "#findings" }, words.findings))]
        : [...cautions(place.row, span), ...checksOf(place)]),
    );
    dialog.showModal();
    dialog.scrollTop = 0;
  }

  dialog.addEventListener("click", ({ target }) => {
    if (target === dialog || target.matches("a[href^='#']")) dialog.close();
  });

  // The printed grids: one tab stop each.

  function operate(table, grid, system, start) {
    const cells = [...table.querySelectorAll("tbody tr")].map((line) => [...line.querySelectorAll("td")]);
    const [height, width, lines] = [cells.length, cells[0].length, grid.limits.length];
    let [y, x] = [0, 0];
    const place = () => ({ grid, system, row: system.rows[Math.floor(y / lines)], line: y % lines, column: start + x });

    function moveTo(down, across) {
      cells[y][x].removeAttribute("tabindex");
      [y, x] = [Math.max(0, Math.min(down, height - 1)), Math.max(0, Math.min(across, width - 1))];
      const { isBlank, text } = reading(place());
      const label = [text, limitText(grid.limits[y % lines]), ...(isBlank ? [words.uncovered] : [])];
      cells[y][x].tabIndex = 0;
      cells[y][x].setAttribute("aria-label", label.join(" · "));
      return cells[y][x];
    }

    table.setAttribute("role", "grid");
    table.setAttribute("aria-readonly", "true");
    table.setAttribute("aria-label", gridText(grid, system));
    table.setAttribute("aria-describedby", "grid-help");
    moveTo(0, 0);
    table.addEventListener("click", ({ target }) => {
      const cell = target.closest("td");
      const down = cells.findIndex((line) => line.includes(cell));
      if (down < 0) return;
      moveTo(down, cells[down].indexOf(cell)).focus();
      open(place());
    });
    table.addEventListener("keydown", (event) => {
      const to = {
        ArrowLeft: [y, x - 1],
        ArrowRight: [y, x + 1],
        ArrowUp: [y - 1, x],
        ArrowDown: [y + 1, x],
        PageUp: [y - lines, x],
        PageDown: [y + lines, x],
        Home: [event.ctrlKey ? 0 : y, 0],
        End: [event.ctrlKey ? height : y, width],
      }[event.key];
      if (event.altKey || event.metaKey || !(to || event.key === "Enter" || event.key === " ")) return;
      event.preventDefault();
      if (to) moveTo(...to).focus();
      else open(place());
    });
    return width;
  }

  // The page has a section for each grid. In it, each system fills one table, or several if it is wide.
  document.querySelectorAll("section.loads").forEach((section, number) => {
    const grid = data.grids[number];
    let done = 0;
    grid.terms = plainText(section.querySelector("h2 .quiet"));
    for (const table of section.querySelectorAll("table.grid")) {
      const system = grid.systems[Math.floor(done / grid.columns.length)];
      const particulars = table.querySelector(".system .quiet"); // they end in what the columns are
      system.terms = [plainText(particulars.previousSibling), ...plainText(particulars).split(" · ").slice(0, -1)].join(" · ");
      done += operate(table, grid, system, done % grid.columns.length);
    }
  });

  // The finder.

  const finder = byId("finder");
  const fields = finder.querySelector("form").elements;

  // Offers the choices by their labels, keeps the chosen label if it is still there, and gives its place.
  function offer(select, labels, byDefault = 0) {
    if (JSON.stringify(labels) !== select.dataset.labels) {
      const kept = labels.indexOf(select.value);
      select.replaceChildren(...labels.map((label) => make("option", { value: label }, label)));
      select.selectedIndex = kept < 0 ? byDefault : kept;
      select.dataset.labels = JSON.stringify(labels);
    }
    return select.selectedIndex;
  }

  function chosen() {
    let grids = data.grids.filter((grid) => !grid.isInverse);
    const labelOf = { table: (grid) => grid.table, direction: (grid) => grid.direction, spacing: (grid) => spacingText(grid.spacing) };
    for (const [name, label] of Object.entries(labelOf)) {
      const labels = [...new Set(grids.map(label))];
      const own = labels[offer(fields[name], labels)];
      grids = grids.filter((grid) => label(grid) === own);
    }
    const [grid] = grids;
    fields.spacing.parentElement.hidden = fields.spacing.length < 2;
    const system = grid.systems[offer(fields.system, grid.systems.map((each) => each.name))];
    const line = offer(fields.limit, grid.limits.map(limitText), grid.limits.indexOf(Math.max(...grid.limits) || null));
    return { grid, system, line };
  }

  // Gives {value}, or {fault}, or neither while the field is empty.
  function entered(field) {
    const text = field.value.trim();
    const value = /^(\d+[.,]?\d*|[.,]\d+)$/.test(text) ? Number(text.replace(",", ".")) : NaN;
    const mayBeThousands = field === fields.load && /^[1-9]\d{0,2}[.,]\d{3}$/.test(text) && !text.includes(data.decimalMark);
    const fault = mayBeThousands ? words.ambiguous : text && !(value > 0) ? words.notANumber : "";
    field.setAttribute("aria-invalid", Boolean(fault));
    return fault || !text ? { fault } : { value };
  }

  // Between two spans the longer is read, unless the shorter carries less. Both need a load, and no dip between them.
  function columnToRead(grid, { values, detail }, span) {
    const longer = grid.columns.findIndex((column) => column >= span);
    if (values[longer] === null) return null;
    if (grid.columns[longer] === span) return longer;
    if (values[longer - 1] === null || data.details[detail].dips.includes(longer)) return null;
    return values[longer - 1] < values[longer] ? longer - 1 : longer;
  }

  function candidateItem(candidate, isBest) {
    const { row, grid, column, capacity, works } = candidate;
    const verdict = column === null ? words.uncovered : `${loadText(grid, capacity)} · ${works ? words.enough : words.tooLittle}`;
    const button = make("button", { type: "button", class: isBest ? "best" : works ? "works" : "" }, make("b", {}, row.label), " ", make("span", {}, verdict));
    button.disabled = column === null;
    button.addEventListener("click", () => open(candidate));
    return make("li", {}, button);
  }

  function find({ grid, system, line }, span, load) {
    const asked = { span: figure(span, 2), load: loadText(grid, load) };
    const [shortest, longest] = [grid.columns[0], grid.columns[grid.columns.length - 1]];
    if (span < shortest || span > longest) {
      return [[make("p", {}, say(words.outside, { ...asked, shortest: figure(shortest, 2), longest: figure(longest, 2) }))], []];
    }
    const candidates = [...system.rows]
      .sort((a, b) => a.rank - b.rank)
      .map((row) => {
        const column = columnToRead(grid, row.lines[line], span);
        const capacity = column === null ? null : row.lines[line].values[column];
        return { grid, system, row, line, column, capacity, works: capacity !== null && capacity >= load };
      });
    const best = candidates.find((each) => each.works);
    const answer = [make("p", {}, say(words.nothing, asked))];
    if (best) {
      const read = grid.columns[best.column];
      const carries = say(words.carries, { ...asked, capacity: loadText(grid, best.capacity), read: figure(read, 2) });
      answer[0] = make("p", {}, make("strong", {}, best.row.label), ` ${carries}`, read < span && ` ${words.shorter}`);
      answer.push(...cautions(best.row, span));
    }
    if (candidates.some((each) => each.column === null)) answer.push(make("p", { class: "note" }, words.uncoveredHint));
    return [answer, candidates.map((each) => candidateItem(each, each === best))];
  }

  function update() {
    const choice = chosen();
    const [span, load] = [entered(fields.span), entered(fields.load)];
    const [answer, candidates] =
      span.value && load.value
        ? find(choice, span.value, load.value)
        : [[make("p", { class: "quiet" }, span.fault || load.fault || words.prompt)], []];
    byId("load-label").textContent = say(words.loadIn, { unit: loadUnit(choice.grid) });
    byId("answer").replaceChildren(...answer);
    byId("candidates").replaceChildren(...candidates);
    const terms = `${choice.grid.terms} ${choice.system.terms}. `;
    byId("finder-terms").replaceChildren(terms, make("a", { href: "#conditions" }, words.conditions));
  }

  finder.addEventListener("input", update);
  finder.addEventListener("submit", (event) => event.preventDefault());
  update();
  (document.querySelector(".masthead + .alert") || document.querySelector(".masthead")).after(finder);
  finder.hidden = false;
})();

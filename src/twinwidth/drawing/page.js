// Shows one step of the data that page.py wrote. Labels only ever enter as text nodes.
"use strict";

const byId = (id) => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);
const { steps, degrees, spots, peak, vertices, film, labelled } = data;
const witness = new Set(data.witness);
const slider = byId("slider");
const chart = byId("curve").querySelector("svg");
const last = steps.length - 1;

const SIDE = 600; // of the trigraph, in the units of its viewBox
const MARGIN = 45;
const MOST_NAMES = 80; // among more bags, only the next pair is named
const HEAD_AT = 0.7; // of the way along an arc
const MOST_LISTED = 12; // vertices of a bag that the text beside the picture lists

function add(parent, tag, attributes, text = "") {
  const element = document.createElementNS(chart.namespaceURI, tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.textContent = text;
  return parent.appendChild(element);
}

function bagsAt(step) {
  const bags = new Map(
    film.names.map((name, site) => [site, { name, members: [site], red: 0, angles: [] }]),
  );
  for (const [kept, gone, name] of film.merges.slice(0, step)) {
    bags.get(kept).members.push(...bags.get(gone).members);
    bags.get(kept).name = name;
    bags.delete(gone);
  }
  return bags;
}

function listed(bag, most = Infinity) {
  const labels = bag.members.sort((a, b) => a - b).map((vertex) => film.labels[vertex]);
  const rest = labels.length > most ? ` and ${labels.length - most} more` : "";
  return `{${labels.slice(0, most).join(", ")}${rest}}`;
}

// The middle of the widest gap between a vertex's edges.
function freeDirection(angles) {
  angles.sort((a, b) => a - b);
  let [widest, direction] = [0, -Math.PI / 2];
  angles.forEach((angle, i) => {
    const gap = (angles[i + 1] ?? angles[0] + 2 * Math.PI) - angle;
    if (gap > widest) [widest, direction] = [gap, angle + gap / 2];
  });
  return [Math.cos(direction), Math.sin(direction)];
}

const at = (site) => film.points[site].map((coordinate) => coordinate * SIDE);

const isMarked = (bag) => bag.members.some((vertex) => witness.has(vertex));

// Of two opposite arcs that differ in colour, each gets the half that has its head.
function drawArcs(picture, [start, handle, end], forwards, backwards, scale) {
  const mix = (a, b, share) => a.map((value, i) => value + share * (b[i] - value));
  const isSplit = forwards !== null && backwards !== null && forwards !== backwards;
  for (const [style, from, to] of [[forwards, start, end], [backwards, end, start]]) {
    if (style === null) continue;
    const [colour, dash] = film.styles[style];
    const legs = (share) => [mix(from, handle, share), mix(handle, to, share)];
    if (isSplit || from === start || forwards === null) {
      const [before, after] = legs(isSplit ? 0.5 : 0);
      add(picture, "path", {
        class: "black",
        d: `M${isSplit ? mix(before, after, 0.5) : from}Q${after} ${to}`,
        style: `stroke: #${colour}`,
        "stroke-width": 1.8 * scale,
        "stroke-dasharray": dash.map((length) => 1.8 * scale * length).join(" ") || "none",
      });
    }
    if (!film.arrows) continue;
    const [before, after] = legs(HEAD_AT);
    const angle = (Math.atan2(after[1] - before[1], after[0] - before[0]) * 180) / Math.PI;
    add(picture, "path", {
      class: "head",
      d: "M7,0L-7,5V-5Z",
      fill: `#${colour}`,
      transform: `translate(${mix(before, after, HEAD_AT)}) rotate(${angle}) scale(${scale})`,
    });
  }
}

function drawBag(picture, side, kind, cx, cy, r) {
  if (!side) return add(picture, "circle", { class: kind, cx, cy, r });
  const [x, y, width] = [cx - 0.9 * r, cy - 0.9 * r, 1.8 * r];
  return add(picture, "rect", { class: kind, x, y, width, height: width });
}

function drawEdges(picture, marks, bags, step, scale) {
  for (const [first, second, red, bend, born, dies, forwards, backwards] of film.edges) {
    if (step < born || step >= dies) continue;
    const [[x, y], [toX, toY]] = [at(first), at(second)];
    const handle = [(x + toX) / 2 + 2 * bend * (y - toY), (y + toY) / 2 + 2 * bend * (toX - x)];
    const d = `M${x},${y}Q${handle} ${toX},${toY}`;
    if (step === 0 && witness.has(first) && witness.has(second))
      add(marks, "path", { class: "glow", d, "stroke-width": 7 * scale });
    if (film.styles && !red) {
      drawArcs(picture, [[x, y], handle, [toX, toY]], forwards, backwards, scale);
    } else {
      add(picture, "path", {
        class: red ? "red" : "black",
        d,
        "stroke-width": (red ? 3.2 : 1.6) * scale,
        "stroke-dasharray": red ? `${8 * scale} ${4 * scale}` : "none",
      });
    }
    for (const site of [first, second]) {
      bags.get(site).red += red;
      bags.get(site).angles.push(Math.atan2(handle[1] - at(site)[1], handle[0] - at(site)[0]));
    }
  }
}

function drawTrigraph(step) {
  const picture = byId("trigraph");
  const bags = bagsAt(step);
  const pair = film.merges[step]?.slice(0, 2) ?? [];
  const scale = Math.min(1, 2.6 * bags.size ** -0.28);
  const size = vertices <= 12 ? 18 : 13;
  picture.replaceChildren();
  const marks = add(picture, "g", {});
  drawEdges(picture, marks, bags, step, scale);
  const names = add(picture, "g", { "font-size": size });
  for (const [site, bag] of bags) {
    const [cx, cy] = at(site);
    const paired = pair.includes(site);
    let r = 6 * scale * Math.min(bag.members.length ** 0.18, 1.8);
    if (isMarked(bag)) add(marks, "circle", { class: "marked", cx, cy, r: r + 7 * scale });
    const widest = bag.red > 0 && bag.red === degrees[peak];
    const disc = drawBag(picture, film.sides[site], widest ? "bag widest" : "bag", cx, cy, r);
    add(disc, "title", {}, `${listed(bag)}, red degree ${bag.red}`);
    if (paired) add(picture, "circle", { class: "ring", cx, cy, r: (r += 5), "stroke-width": 2.5 });
    if (!labelled || (!paired && bags.size > MOST_NAMES)) continue;
    const [dx, dy] = freeDirection(bag.angles);
    const place = {
      class: paired ? "name paired" : "name",
      x: cx + dx * (r + 4),
      y: cy + dy * (r + 4 + size / 2) + size / 3,
      "text-anchor": dx > 0.4 ? "start" : dx < -0.4 ? "end" : "middle",
    };
    const name = add(names, "text", place, bag.name);
    const { x, width } = name.getBBox();
    const overhang = Math.max(0, x + width - SIDE - MARGIN) + Math.min(0, x + MARGIN);
    name.setAttribute("x", place.x - overhang);
  }
  picture.append(names);
  const [one, other] = pair.map((site) => listed(bags.get(site), MOST_LISTED));
  byId("next").textContent = one ? `Next: contract ${one} and ${other}` : "";
}

function show(wanted) {
  const place = Math.max(0, Math.min(last, wanted));
  const [step, [x, y]] = [steps[place], spots[place]];
  const number = (value) => value.toLocaleString("en");
  const left = vertices - step;
  slider.value = place;
  byId("status").textContent =
    `Step ${number(step)} of ${number(steps[last])}: ` +
    `${number(left)} ${left === 1 ? "vertex" : "vertices"}, red degree ${number(degrees[place])}`;
  byId("cursor").setAttribute("d", `M${x},${spots[last][1]}V${y + 4}a4,4 0 1 1 0.01,0`);
  if (film) drawTrigraph(step);
}

const move = (by) => show(Number(slider.value) + by);
const leap = Math.ceil(last / 10);
const keys = {
  ArrowLeft: () => move(-1),
  ArrowRight: () => move(1),
  PageUp: () => move(-leap),
  PageDown: () => move(leap),
  Home: () => show(0),
  End: () => show(last),
  p: () => show(peak),
  P: () => show(peak),
};

document.addEventListener("keydown", (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey || !(event.key in keys)) return;
  event.preventDefault();
  keys[event.key]();
});
chart.addEventListener("click", (event) => {
  const { x } = new DOMPoint(event.clientX, 0).matrixTransform(chart.getScreenCTM().inverse());
  const misses = spots.map((spot) => Math.abs(spot[0] - x));
  show(misses.indexOf(Math.min(...misses)));
});
slider.addEventListener("input", () => move(0));
byId("back").addEventListener("click", keys.ArrowLeft);
byId("forward").addEventListener("click", keys.ArrowRight);
byId("peak").addEventListener("click", keys.p);

slider.max = last;
add(chart, "path", { id: "cursor" });
if (film) {
  const height = SIDE * Math.max(0, ...film.points.map((point) => point[1]));
  const box = [-MARGIN, -MARGIN, SIDE + 2 * MARGIN, height + 2 * MARGIN];
  byId("trigraph").setAttribute("viewBox", box.join(" "));
} else {
  byId("trigraph").remove();
  byId("key").textContent =
    "The graph is too large to draw. In a long sequence, the slider stops at the highest and " +
    "the lowest step of each stretch.";
}
show(0);

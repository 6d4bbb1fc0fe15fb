// Draws explore.html. It looks every number up in DATA, and knows nothing of the model.
"use strict";

const SPEED = { title: "speed (km/h)", ticks: [0, 40, 80, 120] };
const SHARE = { title: "share of the cars (%)", ticks: [0, 25, 50, 75, 100] };
const STANDING = { title: "standing cars (%)", ticks: [0.001, 0.01, 0.1, 1, 10, 100], scale: Math.log };
const DENSITY = { title: "density (veh/km)", ticks: [0, 25, 50, 75, 100, 125, 150] };
const FLOW = { title: "flow (veh/h)", ticks: [0, 1000, 2000, 3000] };
const ANY_FLOW = { ...FLOW, ticks: [0, 2000, 4000, 6000, 8000] };
const GAMMA = { title: "exponent γ (no unit)", ticks: [0.2, 0.4, 0.6, 0.8, 1] };
const WAVE = { title: "backward wave (km/h)", ticks: [0, 25, 50, 75, 100, 125] };
const TIME = { title: "time (s)", ticks: [0, 30, 60, 90, 120] };
const PLACE = { title: "place after one minute (km)", ticks: [-2, -1, 0, 1, 2, 3] };

/** Clears an SVG element, draws its axes, and returns the ways to draw on it. A line leaves out its points below the y axis. */
function chart(svg, xAxis, yAxis) {
  const pixels = ({ ticks, scale = Number }, from, to) => value =>
    from + ((to - from) * (scale(value) - scale(ticks[0]))) / (scale(ticks.at(-1)) - scale(ticks[0]));
  const x = pixels(xAxis, 68, 344);
  const y = pixels(yAxis, 196, 20);
  const add = (name, attributes, text = "") => {
    const element = svg.appendChild(document.createElementNS(svg.namespaceURI, name));
    Object.entries(attributes).forEach(([key, value]) => element.setAttribute(key, value));
    element.textContent = text;
  };
  const inRange = point => point[1] >= yAxis.ticks[0];
  const line = (style, points) =>
    add("polyline", { class: style, points: points.filter(inRange).map(([a, b]) => `${x(a)},${y(b)}`).join(" ") });
  const dot = (a, b, style = "") => {
    // A value too small for the axis rests on its floor, and says so.
    const floor = yAxis.ticks[0];
    add("circle", { class: style, cx: x(a), cy: y(Math.max(b, floor)), r: 5 });
    if (b < floor) add("text", { x: Math.max(108, Math.min(x(a), 318)), y: y(floor) - 10 }, `under ${floor}`);
  };
  const legend = text => add("text", { x: 270, y: 36 }, text);
  svg.replaceChildren();
  svg.setAttribute("viewBox", "0 0 360 240");
  for (const tick of xAxis.ticks) {
    line("grid", [[tick, yAxis.ticks[0]], [tick, yAxis.ticks.at(-1)]]);
    add("text", { class: "x-tick", x: x(tick), y: 214 }, tick);
  }
  for (const tick of yAxis.ticks) {
    line("grid", [[xAxis.ticks[0], tick], [xAxis.ticks.at(-1), tick]]);
    add("text", { class: "y-tick", x: 58, y: y(tick) }, tick);
  }
  add("text", { class: "title", x: 206, y: 234 }, xAxis.title);
  add("text", { class: "title", transform: "translate(13 108) rotate(-90)" }, yAxis.title);
  return { line, dot, legend };
}

function bars(svg, speeds, shares) {
  const { line } = chart(svg, SPEED, SHARE);
  speeds.forEach((speed, cell) => line("bar", [[speed, 0], [speed, shares[cell]]]));
}

/** Returns the points of a table whose keys are the x values. */
function curve(table, pick = Number) {
  return Object.entries(table).map(([key, value]) => [Number(key), pick(value)]).sort(([a], [b]) => a - b);
}

/**
 * Redraws a section whenever a control moves. Its settings, and what `draw` returns, fill the data-show elements.
 * A slider named in `tables` has one stop for each key of that table, so its steps need not be even.
 */
function part(id, tables, draw) {
  const section = document.getElementById(id);
  const controls = [...section.querySelectorAll("[name]")];
  const stops = name => curve(tables[name]).map(([key]) => key);
  for (const slider of controls.filter(control => control.name in tables)) {
    slider.max = stops(slider.name).length - 1;
    slider.value = slider.defaultValue = stops(slider.name).indexOf(Number(slider.dataset.start));
  }
  const setting = control => {
    const value = control.name in tables ? stops(control.name)[control.value] : control.value;
    control.ariaValueText = value;
    return [control.name, value];
  };
  const update = () => {
    const settings = Object.fromEntries(controls.map(setting));
    const shown = { ...settings, ...draw(settings, ...section.querySelectorAll("svg")) };
    section.querySelectorAll("[data-show]").forEach(element => (element.textContent = shown[element.dataset.show]));
  };
  section.addEventListener("input", update);
  // Going back to the page restores its controls, without an input event.
  addEventListener("pageshow", update);
  update();
}

part("equilibrium", { density: DATA.equilibria.DeltaModel[1] }, ({ model, jumps, density }, left, right) => {
  const states = DATA.equilibria[model][jumps];
  const { flow, speed, shares } = states[density];
  bars(left, DATA.fineSpeeds, shares);
  const diagram = chart(right, DENSITY, FLOW);
  diagram.line("chosen", curve(states, state => state.flow));
  diagram.dot(density, flow);
  const remark = model === "ChiModel"
    ? "A χ car gains only half the jump on average, so these queues are much slower than a real lane’s. Compare χ with T = 2 and δ with T = 4."
    : "";
  return { flow, speed, standing: shares[0], remark };
});

part("breakdown", { density: DATA.breakdowns }, ({ density, time }, left, right) => {
  const standing = history => curve(history, shares => shares[0]);
  const shares = DATA.breakdowns[density][time];
  const course = chart(left, TIME, STANDING);
  Object.values(DATA.breakdowns).forEach(history => course.line("other", standing(history)));
  course.line("chosen", standing(DATA.breakdowns[density]));
  course.dot(time, shares[0]);
  bars(right, DATA.coarseSpeeds, shares);
  return { standing: shares[0], free: shares.at(-1) };
});

part("meeting", { behind: DATA.meetings, ahead: DATA.meetings }, ({ behind, ahead }, left, right) => {
  const waves = DATA.meetings[behind][ahead];
  const diagram = chart(left, DENSITY, FLOW);
  const road = chart(right, PLACE, DENSITY);
  const along = wave => wave.points.map(([density, , place]) => [place, density]);
  const [first, last] = [[PLACE.ticks[0], behind], [PLACE.ticks.at(-1), ahead]];
  diagram.line("plain", curve(DATA.diagram));
  road.line("start", [first, [0, behind], [0, ahead], last]);
  road.line("plain", [first, ...waves.flatMap(along), last]);
  for (const wave of waves) {
    diagram.line(wave.kind, wave.points);
    road.line(wave.kind, along(wave));
  }
  diagram.dot(behind, DATA.diagram[behind], "hollow");
  diagram.dot(ahead, DATA.diagram[ahead]);
  diagram.legend("○ behind \u2003 ● ahead");
  // Where the diagram is straight, a fan has one speed to the digits shown. It is then part of any neighbour with that speed.
  const isFront = wave => wave.kind === "FAN" && wave.slowest === wave.fastest;
  const told = waves.filter(wave => !isFront(wave) || !waves.some(other => !isFront(other) && [other.slowest, other.fastest].includes(wave.slowest)));
  const inWords = wave =>
    wave.slowest === wave.fastest
      ? `a ${isFront(wave) ? "front" : "shock"} at ${wave.slowest} km/h`
      : `a fan from ${wave.slowest} to ${wave.fastest} km/h`;
  return {
    waves: waves.length
      ? `From left to right: ${told.map(inWords).join(", then ")}. A negative speed is against the traffic.`
      : "The densities are equal, so nothing changes.",
    printed: waves.map(wave => `\n// about ${wave.kind} ${wave.slowest} ${wave.fastest}`).join(""),
  };
});

part("exponent", { gamma: DATA.roads }, ({ gamma }, left, right) => {
  const { capacity, critical, wave, flows } = DATA.roads[gamma];
  const diagram = chart(left, DENSITY, ANY_FLOW);
  const jam = DENSITY.ticks.at(-1);
  diagram.line("chosen", curve(flows));
  diagram.line("SHOCK", [[jam, 0], [jam - capacity / wave, capacity]]);
  diagram.dot(critical, capacity);
  const waves = chart(right, GAMMA, WAVE);
  waves.line("plain", curve(DATA.roads, road => road.wave));
  waves.dot(gamma, wave);
  return { capacity, critical, wave };
});

// The course lies beside this page only once it is built. Among the sources of a clone there is nothing to link to.
if (!location.pathname.includes("/src/main/javadoc/")) {
  document.querySelectorAll("a.course").forEach(link => link.href = link.dataset.href);
}

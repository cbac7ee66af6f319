// Draws the selected layer and time on every map. A cell is one byte: 0 if inactive, else a colour.
const RAMP = [[68, 1, 84], [59, 82, 139], [33, 145, 140], [94, 201, 98], [253, 231, 37]];
const DIVERGING = [[33, 102, 172], [146, 197, 222], [255, 255, 255], [244, 165, 130], [178, 24, 43]];

function rampColour(ramp, level) {
  const position = ((level - 1) / 254) * (ramp.length - 1);
  const low = Math.min(Math.floor(position), ramp.length - 2);
  const mixed = ramp[low].map((value, c) => value + (position - low) * (ramp[low + 1][c] - value));
  return `rgb(${mixed.map(Math.round)})`;
}

function categoryColour(level) {
  return `hsl(${(level * 137.5) % 360}, 60%, ${42 + 14 * (level % 3)}%)`;
}

const COLOURS = {
  field: (level) => rampColour(RAMP, level),
  signed: (level) => rampColour(DIVERGING, level),
  categories: categoryColour,
};

function paint(canvas, colourAt) {
  const context = canvas.getContext("2d");
  context.clearRect(0, 0, canvas.width, canvas.height);
  for (let at = 0; at < canvas.width * canvas.height; at++) {
    const colour = colourAt(at);
    if (colour) {
      context.fillStyle = colour;
      context.fillRect(at % canvas.width, canvas.height - 1 - Math.floor(at / canvas.width), 1, 1);
    }
  }
}

const slider = document.getElementById("layer");
const clock = document.getElementById("time");
const maps = [...document.querySelectorAll("canvas.map")].map((canvas) => ({
  canvas,
  cells: atob(canvas.dataset.cells),
  colour: COLOURS[canvas.dataset.kind],
}));

function showLayer() {
  document.getElementById("layer-number").textContent = slider.value;
  const shown = (slider.value - 1) / slider.step;
  if (clock) {
    document.getElementById("time-label").textContent = clock.dataset.labels.split("|")[clock.value];
  }
  for (const { canvas, cells, colour } of maps) {
    const frames = Number(canvas.dataset.frames);
    const start = frames > 1 ? (clock.value * cells.length) / frames : 0;
    paint(canvas, (at) => {
      const level = cells.charCodeAt(start + shown * canvas.width * canvas.height + at);
      return level > 0 && colour(level);
    });
  }
}

document.querySelectorAll("canvas.scale").forEach((scale) => paint(scale, (at) => COLOURS[scale.dataset.kind](at + 1)));
slider.addEventListener("input", showLayer);
clock?.addEventListener("input", showLayer);
showLayer();

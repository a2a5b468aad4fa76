// Speed and torque over time, drawn from the steps as they are typed.

const WIDTH = 268;
const HEIGHT = 44;
const UNITS = ["s", "Nm", "rpm", "rpm"];

// Other units are the server's to convert, and give NaN here.
function figure(text, unit) {
  const digits = text.replace(unit, "").trim();
  const thousands = unit !== "s" && /^-?[1-9]\d{0,2},\d{3}$/.test(digits);
  return digits ? Number(digits.replace(",", thousands ? "" : ".")) : NaN;
}

const printed = (value) => value.toLocaleString("en", { maximumSignificantDigits: 4 });

function draw(group, corners, total) {
  const values = corners.map(([, value]) => value);
  const [least, most] = [Math.min(0, ...values), Math.max(0, ...values)];
  const y = (value) => HEIGHT - (HEIGHT * (value - least)) / (most - least || 1);
  const points = corners.map(([time, value]) => `${(WIDTH * time) / total} ${y(value)}`);
  group.querySelector("path").setAttribute("d", `M0 ${y(0)}L${points.join("L")}V${y(0)}Z`);
  group.querySelector(".most").textContent = printed(most);
  group.querySelector(".least").textContent = printed(least);
}

export function plotCycle(plot, rows) {
  const corners = { speed: [], torque: [] };
  let now = 0;
  let unread = 0;
  for (const row of rows) {
    const texts = [...row.querySelectorAll("input")].map((input) => input.value.trim());
    if (!texts.some(Boolean)) continue;
    texts[3] ||= texts[2];
    const figures = texts.map((text, column) => figure(text, UNITS[column]));
    const [time, torque, speed, endSpeed] = figures;
    if (!figures.every(Number.isFinite) || time <= 0) {
      unread = row.rowIndex;
      break;
    }
    corners.speed.push([now, speed], [now + time, endSpeed]);
    corners.torque.push([now, torque], [now + time, torque]);
    now += time;
  }
  plot.querySelector("svg").toggleAttribute("hidden", !now);
  plot.querySelector("figcaption").textContent = unread
    ? `The plot stops at step ${unread}: it needs a time, a torque and a speed in s, Nm and rpm.`
    : "";
  if (!now) return;
  for (const group of plot.querySelectorAll("[data-plots]")) {
    draw(group, corners[group.dataset.plots], now);
  }
  plot.querySelector(".total").textContent = `${printed(now)} s`;
}

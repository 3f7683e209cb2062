// Replay's transport: play, pause, step and scrub.

import type { Context } from "../context";
import { button, h, write } from "../dom";
import type { Control, Field } from "./field";
import { paint } from "./number";

const speeds = [1, 4, 20, 200, 2000]; // rounds a second
const mostFrames = 30; // a second

export function playerControl(field: Field, context: Context): Control {
  let round = 1;
  let timer: ReturnType<typeof setInterval> | undefined;
  const { box, show } = field.box({ type: "number", min: 1, step: 1, "aria-label": "Round" }, true);
  const scrubber = h("input", { type: "range", min: 1, step: 1, ...field.attributes, "aria-label": "Round" });
  const speed = h(
    "select",
    { "aria-label": "Rounds a second" },
    ...speeds.map((value) => h("option", { value }, `${value.toLocaleString("en")} a second`)),
  );
  const last = (): number => context.state?.shape?.rounds ?? 1;

  function moveTo(wanted: number): void {
    round = Math.max(1, Math.min(wanted, last()));
    scrubber.value = box.value = String(round);
    paint(scrubber);
    field.set(String(round));
  }

  function stop(): void {
    clearInterval(timer);
    timer = undefined;
    write(toggle, "Play");
    element.classList.remove("playing");
  }

  function play(): void {
    stop();
    if (round >= last()) moveTo(1);
    const rate = Number(speed.value);
    const stride = Math.ceil(rate / mostFrames);
    timer = setInterval(
      () => {
        if (!context.session.ahead) moveTo(round + stride);
        if (round >= last()) stop();
      },
      (1000 * stride) / rate,
    );
    write(toggle, "Pause");
    element.classList.add("playing");
  }

  function jump(to: number): void {
    stop();
    moveTo(to);
  }

  const toggle = button("Play", () => (timer === undefined ? play() : stop()), { class: "primary play" });
  speed.addEventListener("change", () => timer !== undefined && play());
  scrubber.addEventListener("input", () => jump(scrubber.valueAsNumber));
  box.addEventListener("focus", stop);
  const back = button("‹", () => jump(round - 1), { "aria-label": "Previous round" });
  const forward = button("›", () => jump(round + 1), { "aria-label": "Next round" });
  const element = h(
    "div",
    { class: "player" },
    h("div", { class: "transport" }, toggle, back, forward, speed, scrubber, box),
  );
  const control = field.control(element, (value) => {
    round = Math.min(Number(value), last());
    scrubber.max = box.max = String(last());
    scrubber.value = String(round);
    paint(scrubber);
    show(value);
  });
  return { ...control, dispose: stop };
}

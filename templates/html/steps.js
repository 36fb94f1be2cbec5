// The page works without this. It adds the button, printing in older browsers, and scrolling by keyboard.
const steps = [...document.querySelectorAll("details")];
const button = document.getElementById("all-steps");
if (button) {
  const allOpen = () => steps.every(step => step.open);
  button.hidden = false;
  button.onclick = () => { const open = !allOpen(); steps.forEach(step => { step.open = open; }); };
  document.addEventListener("toggle", () => { button.textContent = (allOpen() ? "Close" : "Open") + " all steps"; }, true);
}
let shut = [];
addEventListener("beforeprint", () => { shut = steps.filter(step => !step.open); shut.forEach(step => { step.open = true; }); });
addEventListener("afterprint", () => shut.forEach(step => { step.open = false; }));
const watcher = new ResizeObserver(changes => changes.forEach(({ target }) => {
  if (target.scrollWidth > target.clientWidth) target.tabIndex = 0; else target.removeAttribute("tabindex");
}));
document.querySelectorAll(".scrolls").forEach(box => watcher.observe(box));

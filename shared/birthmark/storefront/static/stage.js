// The picture beside an editor's form.

const LOW = 560; // pixels of height, when a keyboard is up
const isTyping = () => document.activeElement.matches("input, textarea");
const part = (name) => document.getElementById(`design-${name}`);

// On a canvas, since the page's policy allows no picture that a script made. With no JPEG, it is cleared.
export async function paint(jpeg) {
  const canvas = part("picture");
  if (!jpeg) return canvas.getContext("2d").clearRect(0, 0, canvas.width, canvas.height);
  const letters = atob(jpeg);
  const bytes = new Uint8Array(letters.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = letters.charCodeAt(at); // many times quicker than `from`
  const picture = await createImageBitmap(new Blob([bytes], { type: "image/jpeg" }));
  Object.assign(canvas, { width: picture.width, height: picture.height }).getContext("2d").drawImage(picture, 0, 0);
  picture.close();
}

// A phone's keyboard covers part of the page without making it smaller, and may push its top out of view.
function keepInView() {
  const { offsetTop, height, scale } = visualViewport;
  const { style } = document.documentElement;
  style.setProperty("--seen-top", `${scale > 1.01 ? 0 : offsetTop}px`);
  style.setProperty("--seen-height", `${height * scale}px`);
  const wasLow = part("stage").classList.contains("low");
  const isLow = part("stage").classList.toggle("low", height * scale < LOW);
  if (isLow && !wasLow && isTyping()) document.activeElement.scrollIntoView({ block: "nearest" });
}

function enlarge(isLarge) {
  part("zoom").setAttribute("aria-pressed", part("stage").classList.toggle("large", isLarge));
}

export function watchStage() {
  part("zoom").addEventListener("click", () => enlarge(!part("stage").classList.contains("large")));
  // On a phone the large picture would cover the field.
  addEventListener("focusin", () => isTyping() && getComputedStyle(part("stage")).position === "sticky" && enlarge(false));
  for (const event of ["resize", "scroll"]) visualViewport.addEventListener(event, keepInView);
  keepInView();
}

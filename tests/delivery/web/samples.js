export const svg = (content) =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="100mm" height="100mm" viewBox="0 0 100 100">${content}</svg>`;

export const CIRCLE = svg('<circle id="hub" cx="50" cy="50" r="20" fill="none" stroke="red"/>');

/** A square field of small leaves. */
export function leaves(count) {
  const side = Math.ceil(Math.sqrt(count));
  const leaf = (_, index) =>
    `<path transform="scale(${100 / side}) translate(${index % side} ${Math.floor(index / side)})" d="M0 0c.6 0 .8.3.8.8-.5 0-.8-.2-.8-.8z"/>`;
  return svg(Array.from({ length: count }, leaf).join(""));
}

import type { DemoProduct } from './catalogue.ts';

/** The product in front of hills, all in tints of its own colour. */
export function renderPicture({ id, colour, outline, lines }: DemoProduct): string {
  const peak = 14 + ((id * 23) % 50);
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 80 100">
  <linearGradient id="shade">
    <stop stop-color="#fff" stop-opacity=".16"/>
    <stop offset="1" stop-opacity=".2"/>
  </linearGradient>
  <rect width="80" height="100" fill="#faf8f3"/>
  <g fill="${colour}" fill-opacity=".09">
    <rect width="80" height="100" fill-opacity=".05"/>
    <circle cx="${peak > 40 ? 15 : 65}" cy="19" r="7"/>
    <path d="M0 62Q${peak} 30 80 58V100H0Z"/>
    <path d="M0 70Q${80 - peak} 58 80 72V100H0Z"/>
  </g>
  <ellipse cx="40" cy="78.5" rx="27" ry="2.5" opacity=".12"/>
  <path d="${outline}" fill="${colour}" fill-rule="evenodd"/>
  <path d="${outline}" fill="url(#shade)" fill-rule="evenodd"/>
  <path d="${lines}" fill="none" stroke="#fff" stroke-opacity=".6" stroke-linecap="round" stroke-linejoin="round"/>
</svg>
`;
}

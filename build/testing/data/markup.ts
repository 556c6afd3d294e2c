export function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** A `data-mage-init` attribute. Unlike a selector, it starts only its own element. */
export function mageInit(components: Record<string, object>): string {
  return `data-mage-init="${escapeHtml(JSON.stringify(components))}"`;
}

export function slug(name: string): string {
  return name
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, '-')
    .replace(/^-|-$/g, '');
}

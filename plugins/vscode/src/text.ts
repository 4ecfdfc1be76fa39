export function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** A notification turns [label](command:…) into a link, and has no escape; a zero-width space breaks the pattern. */
export function withoutLinks(text: string): string {
  return text.replaceAll("](", "]\u200B(");
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

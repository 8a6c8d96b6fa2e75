const KEY = "millrace/theme";
const root = document.documentElement;

/** The system's choice holds until the user makes one. */
export function restoreTheme(): void {
  root.style.colorScheme = localStorage.getItem(KEY) ?? "";
}

export function toggleTheme(): void {
  const chosen = root.style.colorScheme;
  const isDark = chosen ? chosen === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  localStorage.setItem(KEY, isDark ? "light" : "dark");
  restoreTheme();
}

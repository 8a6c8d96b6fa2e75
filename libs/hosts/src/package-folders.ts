import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import type { Package } from "@millrace/packages";

/** Other processes need real files, so a package that was deployed gets a temporary folder. */
export class PackageFolders implements Disposable {
  readonly #copies = new WeakMap<Package, string>();
  #scratch: string | undefined;

  of(owner: Package): string {
    const known = owner.files.directory ?? this.#copies.get(owner);
    if (known !== undefined) return known;
    const folder = join(this.temporary("package"), owner.name);
    mkdirSync(folder);
    for (const path of owner.files.paths()) {
      const file = join(folder, path);
      mkdirSync(dirname(file), { recursive: true });
      // A deployment keeps no file modes, and programs live under code/.
      writeFileSync(file, owner.files.read(path) ?? "", { mode: path.startsWith("code/") ? 0o700 : 0o600 });
    }
    this.#copies.set(owner, folder);
    return folder;
  }

  /** A new folder that only this user can enter, removed when this closes. */
  temporary(prefix: string): string {
    this.#scratch ??= mkdtempSync(join(tmpdir(), "millrace-"));
    return mkdtempSync(join(this.#scratch, prefix));
  }

  [Symbol.dispose](): void {
    if (this.#scratch) rmSync(this.#scratch, { recursive: true, force: true });
  }
}

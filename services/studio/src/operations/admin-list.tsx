import { type LucideIcon, Pencil, Plus, Trash2 } from "lucide-react";
import type { ReactNode } from "react";
import { admin } from "../api/client.ts";
import { refreshAll, useAdmin } from "../api/use-call.ts";
import { Button, IconButton } from "../ui/controls.tsx";
import { ask, confirmed, FormDialog } from "../ui/dialogs.tsx";
import { Page } from "../ui/page.tsx";
import { Empty, Loaded } from "../ui/states.tsx";
import { type Column, Table } from "../ui/table.tsx";

/** One kind of thing that administrators list, add, change and remove. */
export interface AdminList<Item> {
  /** Under /admin. */
  readonly resource: string;
  readonly noun: string;
  readonly icon: LucideIcon;
  readonly purpose: string;
  readonly columns: readonly Column<Item>[];
  /** Under the resource. Its last part is the item's name. */
  pathOf(item: Item): readonly string[];
  /** Named inputs. Without an item, they are for a new one. */
  fields(item: Item | undefined): ReactNode;
  store(entered: (name: string) => string, item: Item | undefined): Promise<unknown>;
}

function askToEdit<Item>({ noun, pathOf, fields, store }: AdminList<Item>, item?: Item): void {
  async function submit(form: FormData): Promise<void> {
    await store((name) => String(form.get(name) ?? ""), item);
    await refreshAll();
  }
  void ask((close) => (
    <FormDialog
      title={item ? `Change ${pathOf(item).at(-1)}` : `New ${noun}`}
      submit={item ? "Save" : "Add"}
      onClose={close}
      onSubmit={submit}
    >
      {fields(item)}
    </FormDialog>
  ));
}

function askToRemove<Item>({ resource, noun, pathOf }: AdminList<Item>, item: Item): void {
  void confirmed(
    `Remove the ${noun} ${pathOf(item).at(-1)}?`,
    "Remove",
    "This takes effect at once.",
    async () => {
      await admin("DELETE", [resource, ...pathOf(item)]);
      await refreshAll();
    },
  );
}

export function AdminListPage<Item>({
  title,
  tabs,
  list,
}: {
  title: string;
  tabs: ReactNode;
  list: AdminList<Item>;
}): ReactNode {
  const { resource, noun, icon, purpose, columns, pathOf } = list;
  const query = useAdmin<Item[]>([resource]);
  const tools = (
    <>
      {tabs}
      <span className="spacer" />
      <Button icon={Plus} tone="primary" disabled={!query.isSuccess} onClick={() => askToEdit(list)}>
        New {noun}
      </Button>
    </>
  );
  const rowTools = (item: Item): ReactNode => (
    <>
      <IconButton
        icon={Pencil}
        label={`Change ${pathOf(item).at(-1)}`}
        onClick={() => askToEdit(list, item)}
      />
      <IconButton
        icon={Trash2}
        label={`Remove ${pathOf(item).at(-1)}`}
        onClick={() => askToRemove(list, item)}
      />
    </>
  );
  return (
    <Page title={title} tools={tools}>
      <Loaded query={query}>
        {(items) =>
          items.length === 0 ? (
            <Empty icon={icon} title={`No ${noun} is stored`}>
              {purpose}
            </Empty>
          ) : (
            <div className="scroller">
              <Table
                label={title}
                items={items}
                keyOf={(item) => pathOf(item).join("/")}
                columns={[...columns, { title: "Actions", kind: "tools", cell: rowTools }]}
              />
              <p className="faint padded">{purpose}</p>
            </div>
          )
        }
      </Loaded>
    </Page>
  );
}

import type { PackageOutline, Place } from "@millrace/authoring/api";
import { Cloud, Copy, Database, Package, PenLine, Plus, SearchX, Trash2 } from "lucide-react";
import { type PointerEvent, type ReactNode, useEffect, useMemo, useState } from "react";
import { useCall } from "../api/use-call.ts";
import { insertSteps, invokeOf } from "../flow/step-commands.ts";
import { stepDropAt, useStepDrop } from "../flow/step-drop.ts";
import { goTo } from "../shell/route.ts";
import { Button, IconButton, SearchBox } from "../ui/controls.tsx";
import { type Pointer, startDrag } from "../ui/drag.ts";
import { classes } from "../ui/format.ts";
import { handleKey } from "../ui/keys.ts";
import { type Command, keyMapOf, showMenu } from "../ui/menu.tsx";
import { Rows } from "../ui/rows.tsx";
import { Empty, Loaded } from "../ui/states.tsx";
import { askToCreate, CREATABLE, type Creatable } from "./create-dialog.tsx";
import { type Item, itemsOf, keyOfPlace, nodesAt } from "./items.ts";
import { isService, KIND_ICONS, KindIcon } from "./nodes.tsx";
import { askToDelete, askToRelocate } from "./place-dialogs.tsx";
import { reveal, setOpen, useUnfolding } from "./unfolding.ts";

/** With no more nodes than this, everything starts open. */
const FEW_NODES = 40;

function createCommands(near: Place | undefined): Command[] {
  return (Object.keys(CREATABLE) as Creatable[]).map((what) => ({
    label: `New ${CREATABLE[what]}`,
    icon: what === "table" ? Database : KIND_ICONS[what],
    run: () => askToCreate(what, { near }),
  }));
}

function placeCommands(packages: readonly PackageOutline[], place: Place): Command[] {
  const subject = { place, nodes: nodesAt(packages, place) };
  const isDeployed = packages.some((owner) => owner.name === place.package && owner.isDeployed);
  return [
    { label: "Rename or move", icon: PenLine, keys: "F2", run: () => askToRelocate(subject, false) },
    { label: "Copy", icon: Copy, keys: "Mod+d", run: () => askToRelocate(subject, true) },
    { label: "Delete", icon: Trash2, keys: "Delete", run: () => askToDelete(subject, isDeployed) },
  ];
}

export function NamespaceBrowser({ shown }: { shown: string | undefined }): ReactNode {
  const outline = useCall("outline", {});
  const [search, setSearch] = useState("");
  const { selected } = useUnfolding();
  const owner = outline.data?.find(({ nodes }) => nodes.some(([name]) => name === shown))?.name;
  useEffect(() => {
    if (owner) reveal({ package: owner, node: shown });
  }, [owner, shown]);
  const toTree = (): void => document.querySelector<HTMLElement>(".namespace .rows")?.focus();
  return (
    <aside className="pane namespace" aria-label="Namespace">
      <div className="bar tight">
        <SearchBox
          label="Search"
          value={search}
          onChange={setSearch}
          onKeyDown={(event) => handleKey(event, { ArrowDown: toTree })}
        />
        <IconButton icon={Plus} label="New" onClick={(event) => showMenu(event, createCommands(selected))} />
      </div>
      <Loaded query={outline}>{(packages) => <NamespaceTree packages={packages} search={search} />}</Loaded>
    </aside>
  );
}

function NamespaceTree({
  packages,
  search,
}: {
  packages: readonly PackageOutline[];
  search: string;
}): ReactNode {
  const { open, selected } = useUnfolding();
  const [dropKey, setDropKey] = useState<string>();
  const items = useMemo(() => {
    const startsOpen = packages.reduce((sum, { nodes }) => sum + nodes.length, 0) <= FEW_NODES;
    return itemsOf(packages, search, (key) => open.get(key) ?? startsOpen);
  }, [packages, search, open]);
  const activate = ({ place, key, isOpen }: Item): void =>
    place.node ? goTo("build", place.node) : setOpen([key], !isOpen);

  /** Onto a folder it moves. Into the step tree, a service becomes an INVOKE. */
  function drag(press: PointerEvent, { place, kind, label, key }: Item): void {
    const targetsAt = (
      pointer: Pointer | undefined,
    ): { drop?: ReturnType<typeof stepDropAt>; into?: Item } => ({
      drop: pointer && isService(kind) ? stepDropAt(pointer) : undefined,
      into: items.find(
        (item) =>
          !item.place.node &&
          item.key !== key &&
          item.key === pointer?.over(".namespace [data-key]")?.dataset.key,
      ),
    });
    const show = ({ drop, into }: ReturnType<typeof targetsAt>): void => {
      useStepDrop.setState({ drop });
      setDropKey(into?.key);
    };
    startDrag(press, {
      label,
      move: (pointer) => show(targetsAt(pointer)),
      end(pointer) {
        const { drop, into } = targetsAt(pointer);
        show({});
        if (drop && place.node) insertSteps(drop.flow, [invokeOf(place.node)], drop.gap);
        else if (into) askToRelocate({ place, nodes: nodesAt(packages, place) }, false, into.place);
      },
    });
  }

  if (packages.length === 0)
    return (
      <Empty
        icon={Package}
        title="No package is in use"
        actions={<Button onClick={() => askToCreate("package")}>New package</Button>}
      >
        One that is disabled, or lacks a package that it requires, is listed under Packages.
      </Empty>
    );
  if (items.length === 0) return <Empty icon={SearchX} title="Nothing matches" />;
  return (
    <Rows
      label="Packages"
      rows={items}
      selected={selected && keyOfPlace(selected)}
      keys={
        selected && {
          ...keyMapOf(placeCommands(packages, selected)),
          Enter: () => items.filter(({ key }) => key === keyOfPlace(selected)).forEach(activate),
        }
      }
      onSelect={({ place }) => useUnfolding.setState({ selected: place })}
      onToggle={({ key, isOpen }) => setOpen([key], !isOpen)}
      onMenu={(event, { place }) => showMenu(event, placeCommands(packages, place), createCommands(place))}
      attributesOf={(item) => ({
        className: classes(item.kind, item.key === dropKey && "drop-inside"),
        title: item.place.node,
        onClick: ({ target }) => (target as Element).closest(".twisty") || activate(item),
        onPointerDown: (press) => item.kind !== "package" && drag(press, item),
      })}
    >
      {({ kind, label }) => (
        <>
          <KindIcon kind={kind} />
          <span className="line">{label}</span>
          {kind === "package" && packages.some(({ name, isDeployed }) => isDeployed && name === label) && (
            <span className="faint" title="Deployed: each save makes a new version">
              <Cloud />
            </span>
          )}
        </>
      )}
    </Rows>
  );
}

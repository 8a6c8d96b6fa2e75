import {
  Activity,
  Boxes,
  ClipboardCheck,
  Inbox,
  Keyboard,
  LogOut,
  type LucideIcon,
  Plug,
  ScanSearch,
  SunMoon,
  Users,
  Workflow,
} from "lucide-react";
import { type ComponentType, type ReactNode, useEffect } from "react";
import { logOut, openSession, useSession } from "../api/client.ts";
import { BuildPage } from "../editor/build-page.tsx";
import { pickNode } from "../namespace/node-picker.tsx";
import { AccessPage } from "../operations/access-page.tsx";
import { AliasesPage } from "../operations/aliases-page.tsx";
import { JobsPage } from "../operations/jobs-page.tsx";
import { MigrationPage } from "../operations/migration-page.tsx";
import { PackagesPage } from "../operations/packages-page.tsx";
import { ServicesPage } from "../operations/services-page.tsx";
import { QueriesPage } from "../queries/queries-page.tsx";
import { IconButton } from "../ui/controls.tsx";
import { Dialogs } from "../ui/dialogs.tsx";
import { useShortcuts } from "../ui/keys.ts";
import { Menus } from "../ui/menu.tsx";
import { Boundary, Empty } from "../ui/states.tsx";
import { reportFailure, Toasts } from "../ui/toasts.tsx";
import { Login } from "./login.tsx";
import mark from "./mark.svg";
import { goTo, linkTo, type Page, useRoute } from "./route.ts";
import { showShortcuts } from "./shortcuts.tsx";
import { restoreTheme, toggleTheme } from "./theme.ts";

const PAGES: readonly [
  page: Page,
  title: string,
  icon: LucideIcon,
  view: ComponentType<{ subject?: string }>,
][] = [
  ["build", "Build", Workflow, BuildPage],
  ["queries", "Queries", ScanSearch, QueriesPage],
  ["services", "Services", Activity, ServicesPage],
  ["jobs", "Jobs", Inbox, JobsPage],
  ["packages", "Packages", Boxes, PackagesPage],
  ["migration", "Migration", ClipboardCheck, MigrationPage],
  ["access", "Access", Users, AccessPage],
  ["aliases", "Aliases", Plug, AliasesPage],
];

export function App(): ReactNode {
  const { state, identity } = useSession();
  useEffect(() => {
    restoreTheme();
    openSession().catch(() => useSession.setState({ state: "closed" }));
  }, []);
  return (
    <>
      {identity && <Shell user={identity.user} isCovered={state !== "open"} />}
      {state === "closed" && <Login />}
    </>
  );
}

async function goToNode(): Promise<void> {
  const name = await pickNode("Go to", "nodes");
  if (name) goTo("build", name);
}

function Shell({ user, isCovered }: { user: string; isCovered: boolean }): ReactNode {
  const { page, subject } = useRoute();
  const [, title = "Not found", , View] = PAGES.find(([name]) => name === page) ?? [];
  useShortcuts({ "Mod+k": goToNode, "?": showShortcuts });
  useEffect(() => {
    document.title = `${subject ?? title} · Millrace Studio`;
  }, [subject, title]);
  return (
    <div className="shell" inert={isCovered}>
      <nav className="rail" aria-label="Pages">
        <img src={mark} alt="Millrace" width={28} height={28} />
        {PAGES.map(([name, label, Icon]) => (
          <a key={name} href={linkTo(name)} aria-current={name === page ? "page" : undefined}>
            <Icon />
            {label}
          </a>
        ))}
        <span className="spacer" />
        <IconButton icon={Keyboard} label="Keyboard shortcuts" keys="?" onClick={showShortcuts} />
        <IconButton icon={SunMoon} label="Switch between light and dark" onClick={toggleTheme} />
        <IconButton icon={LogOut} label={`Log out ${user}`} onClick={() => logOut().catch(reportFailure)} />
      </nav>
      <main>
        <Boundary key={page}>
          {View ? <View subject={subject} /> : <Empty icon={ScanSearch} title="There is no such page" />}
        </Boundary>
      </main>
      {!isCovered && <Dialogs />}
      <Menus />
      <Toasts />
    </div>
  );
}

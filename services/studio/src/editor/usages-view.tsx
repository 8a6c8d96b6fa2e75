import { Unlink } from "lucide-react";
import type { ReactNode } from "react";
import { useCall } from "../api/use-call.ts";
import { showStep } from "../flow/step-commands.ts";
import { KindIcon } from "../namespace/nodes.tsx";
import { linkTo } from "../shell/route.ts";
import { Empty, Loaded } from "../ui/states.tsx";
import type { Draft } from "./drafts.ts";

export function UsagesView({ draft: { node } }: { draft: Draft }): ReactNode {
  return (
    <Loaded query={useCall("usages", { name: node.name })}>
      {(usages) =>
        usages.length === 0 ? (
          <Empty icon={Unlink} title={`Nothing uses ${node.name}`}>
            No flow, record, script or trigger names it. Clients and Java code may still call it.
          </Empty>
        ) : (
          <div className="scroller">
            <table className="table">
              <thead>
                <tr>
                  <th>Used by</th>
                  <th>How</th>
                  <th>Step</th>
                </tr>
              </thead>
              <tbody>
                {usages.map(({ name, kind, how, step }, position) => (
                  <tr key={position}>
                    <td>
                      <a
                        className="with-icon"
                        href={linkTo(kind === "package" ? "packages" : "build", name)}
                        onClick={() => step && showStep(name, step)}
                      >
                        <KindIcon kind={kind} />
                        {name}
                      </a>
                    </td>
                    <td>{how}</td>
                    <td className="mono faint">{step}</td>
                  </tr>
                ))}
              </tbody>
            </table>
          </div>
        )
      }
    </Loaded>
  );
}

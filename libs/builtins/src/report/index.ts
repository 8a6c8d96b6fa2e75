import { catalogCapability, rendererCapability, type TemplateRequest } from "@millrace/contracts";
import { type DefinedService, defineService, type Frame, field, serviceError } from "@millrace/flow";
import type { Catalog } from "@millrace/packages";
import { DataRecord, textOf } from "@millrace/values";

const $values = field.record("The variables that the template sees.", { optional: true });
const output = { $txt: field.string("The finished text.") };
const fileEncoding = field.unsupported(
  "A file's encoding is taken from the file itself, or from config/templates.cnf.",
  ["UTF-8", "utf-8", "UTF8", "utf8"],
);

const fromText = { $template: field.string("The template itself.") };
const fromPackage = {
  $template: field.string("The name of a file in a package's templates folder."),
  $package: field.string("That package. Without it, the first package that has the file.", {
    optional: true,
  }),
  fileEncoding,
};
const fromFile = {
  $template: field.object("A java.io.File, or a path as text, such as `packages/Shop/resources/order.xml`."),
  fileEncoding,
};

const TEXT_NOTES = "`%value%` does not escape unless the tag asks for it, and `%include%` is not available.";
const FILE_NOTES = "`%value%` escapes according to the file's extension.";
const PATH_NOTES = `The file must be inside a package. ${FILE_NOTES}`;

async function render(
  template: TemplateRequest["template"],
  values: DataRecord | undefined,
  frame: Frame,
): Promise<{ $txt: string }> {
  const { caller, cancellation, traceparent } = frame.execution;
  const catalogId = frame.execution.environment.capabilities.find(catalogCapability)?.id;
  const request = { template, pipeline: values ?? new DataRecord(), caller, catalogId };
  const page = await frame.need(rendererCapability).renderTemplate(request, { cancellation, traceparent });
  return { $txt: page.body };
}

/** The renderer may be on another machine, so a path is read as a package's name and a path inside that. */
function locate(path: string, catalog: Catalog): TemplateRequest["template"] {
  const names = path.split(/[\\/]/);
  for (const [position, name] of names.entries()) {
    const inside = names.slice(position + 1).join("/");
    if (catalog.package(name)?.files.read(inside)) return { package: name, file: `../${inside}` };
  }
  throw serviceError(`${path} is not a file in a package`, "java.io.FileNotFoundException");
}

export const reportServices: readonly DefinedService[] = [
  defineService({
    name: "pub.report:runStringTemplate",
    summary: "Applies a template, given as text, to a record.",
    notes: TEXT_NOTES,
    input: { ...fromText, $values },
    output,
    run: (input, frame) => render({ text: input.$template }, input.$values, frame),
  }),
  defineService({
    name: "pub.report:runStringTemplateOnPipe",
    summary: "Applies a template, given as text, to the pipeline.",
    notes: TEXT_NOTES,
    input: fromText,
    output,
    run: (input, frame, pipeline) => render({ text: input.$template }, pipeline, frame),
  }),
  defineService({
    name: "pub.report:runTemplate",
    summary: "Applies one of a package's templates to a record.",
    notes: FILE_NOTES,
    input: { ...fromPackage, $values },
    output,
    run: (input, frame) =>
      render({ package: input.$package || undefined, file: input.$template }, input.$values, frame),
  }),
  defineService({
    name: "pub.report:runTemplateOnPipe",
    summary: "Applies one of a package's templates to the pipeline.",
    notes: FILE_NOTES,
    input: fromPackage,
    output,
    run: (input, frame, pipeline) =>
      render({ package: input.$package || undefined, file: input.$template }, pipeline, frame),
  }),
  defineService({
    name: "pub.report:runFileTemplate",
    summary: "Applies a template file to a record.",
    notes: PATH_NOTES,
    input: { ...fromFile, $values },
    output,
    run: (input, frame) =>
      render(locate(textOf(input.$template), frame.need(catalogCapability)), input.$values, frame),
  }),
  defineService({
    name: "pub.report:runFileTemplateOnPipe",
    summary: "Applies a template file to the pipeline.",
    notes: PATH_NOTES,
    input: fromFile,
    output,
    run: (input, frame, pipeline) =>
      render(locate(textOf(input.$template), frame.need(catalogCapability)), pipeline, frame),
  }),
];

/** The page: a file comes in, is shown and converted whenever an option changes, and goes out. */

import { declarations } from "../generated/declarations.js";
import { Converter } from "./converter.js";
import { byId, element } from "./dom.js";
import example from "./example.svg";
import { Form } from "./form.js";
import { showFault, showInfo, showName, showResult, showWorking } from "./report.js";
import { Stage } from "./stage.js";

/** The open file, and how far the work on it has come. */
interface Work {
  file: File;
  isDetected?: boolean;
  /** The options that the source on the stage was read with, as JSON. */
  sourceKey?: string;
  download?: { name: string; address: string };
}

const converter = new Converter();
const stage = new Stage();
const form = new Form(byId("options"), interrupt, update);
let work: Work | undefined;
let latestChosen: File | undefined;

function interrupt(): void {
  converter.cancel();
  if (work) showWorking();
}

async function open(chosen: File): Promise<void> {
  if (work?.download) URL.revokeObjectURL(work.download.address);
  [work, latestChosen] = [undefined, chosen];
  converter.cancel();
  byId("welcome").hidden = true;
  byId("workspace").hidden = false;
  showName(chosen.name);
  showWorking();
  stage.clear();
  form.clearInput();
  // A copy, since the browser refuses to read a file again once it has been saved anew.
  const bytes = await chosen.arrayBuffer().catch(() => undefined);
  if (latestChosen !== chosen) return;
  if (!bytes) return showFault("this cannot be read; it may be a folder, or too large");
  work = { file: new File([bytes], chosen.name) };
  await update();
}

async function update(): Promise<void> {
  if (!work) return;
  try {
    await readSource(work);
    await convert(work);
  } catch (error) {
    stage.showResult(undefined);
    showFault(error);
  }
}

async function readSource(work: Work): Promise<void> {
  if (!work.isDetected) {
    form.expect((await converter.run("detect", work.file, [])).format);
    work.isDetected = true;
  }
  const choices = form.sourceChoices();
  if (JSON.stringify(choices) === work.sourceKey) return;
  const { info, sketch } = await converter.run("inspect", work.file, choices);
  work.sourceKey = JSON.stringify(choices);
  if (!choices.some(([flag]) => flag === "layer")) form.offerLayers(info.layers.map(({ name }) => name));
  showInfo(info);
  stage.showSource(info, sketch);
}

async function convert(work: Work): Promise<void> {
  const result = await converter.run("convert", work.file, form.choices());
  if (work.download) URL.revokeObjectURL(work.download.address);
  work.download = { name: outputName(work.file.name), address: URL.createObjectURL(result.output) };
  showResult(result);
  stage.showResult(result.sketch);
}

/** Never the input's own name, which would invite saving over it. */
function outputName(input: string): string {
  const [stem, extension] = [input.replace(/(?<=.)(\.blender)?\.\w+$/, ""), form.format.extensions[0]];
  const name = `${stem}.${extension}`;
  return name.toLowerCase() === input.toLowerCase() ? `${stem}-converted.${extension}` : name;
}

function acceptFiles(): void {
  const picker = byId<HTMLInputElement>("file");
  byId("open").onclick = byId("open-another").onclick = () => picker.click();
  picker.onchange = () => {
    if (picker.files?.[0]) open(picker.files[0]);
    // Choosing the same file again must count as a change.
    picker.value = "";
  };
  byId("example").onclick = () => open(new File([example], "coaster.svg"));

  const { classList } = document.body;
  window.ondragover = (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    classList.add("dropping");
  };
  window.ondragleave = ({ relatedTarget }) => relatedTarget ?? classList.remove("dropping");
  window.ondrop = (event) => {
    classList.remove("dropping");
    const file = event.dataTransfer?.files[0];
    if (!file) return;
    event.preventDefault();
    open(file);
  };
}

acceptFiles();
byId("readable").textContent = [...new Set(declarations.formats.map(({ extensions }) => extensions[0]))]
  .filter((extension) => !extension?.includes("."))
  .map((extension) => `.${extension}`)
  .join("  ");
byId("show-licences").onclick = () => byId<HTMLDialogElement>("licences").showModal();
byId("download").onclick = () => {
  if (work?.download) element("a", { href: work.download.address, download: work.download.name }).click();
};

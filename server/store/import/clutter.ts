// What folders and archives hold besides data.

/** Made by an operating system or an editor. Never data, whatever it holds. */
const LITTER =
  /(^|\/)(__MACOSX\/.*|\.(git|svn|ipynb_checkpoints)\/.*|(\.|~\$)[^/]*|thumbs\.db|desktop\.ini)$/i;

/** Notes, pictures, programs and checksums. */
const COMPANION_NAME =
  /(^|\/)(read_?me|licen[cs]e|copying|notice|changelog|citation|(md5|sha\d+)sums?)[^/]*$/i;
const COMPANION_TYPE =
  /\.(md|rst|pdf|docx?|odt|pptx?|rtf|tex|html?|png|jpe?g|gif|svg|tiff?|eps|py|ipynb|m|r|sh|bat|js|log|md5|sha\d+|db(-wal|-shm)?)$/i;

/** `path` is within the folder or archive. */
export function isLitter(path: string): boolean {
  return LITTER.test(path.replaceAll('\\', '/'));
}

/** Asked only of a file that could not be read, so that data under such a name are still imported. */
export function isCompanion(path: string): boolean {
  return COMPANION_NAME.test(path.replaceAll('\\', '/')) || COMPANION_TYPE.test(path);
}

/** Whether Windows reserves this name for a device. No file can have such a name, whatever its extension. */
export function isDeviceName(stem: string): boolean {
  return /^(con|prn|aux|nul|com\d|lpt\d)$/i.test(stem);
}

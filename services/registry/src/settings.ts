import { limitSettings, type SettingsOf, setting } from "@millrace/platform";

export const registrySettings = {
  adminPassword: setting.text("Password of Administrator; without it the first start makes one", "password"),
  secretKey: setting.text("Encrypts stored secrets; without it a key in the data folder does", "key"),
  previousSecretKey: setting.text("The key being replaced: what it encrypted is encrypted again", "key"),
  maxPackageBytes: setting.number("Largest unpacked size of a deployment", 256 * 1024 * 1024, { min: 1 }),
  maxPackageFiles: setting.number("Most files and folders in a deployment", 50_000, { min: 1 }),
  maxBodyBytes: limitSettings.maxBodyBytes,
};

export type RegistrySettings = SettingsOf<typeof registrySettings>;

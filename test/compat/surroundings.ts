import { s3Server } from "../support/s3-server.js";
import { webhook } from "../support/webhook.js";

/** The servers that the pipelines in a release's `remote` folder use, with the same content each time. */
export async function surroundings(space) {
  const [s3, hook] = [await s3Server({ bucket: "release" }), await webhook()];
  s3.put("rates.csv", "currency,rate\nEUR,1.08\nGBP,1.27\n");
  Object.assign(space.env, s3.env, { HOOK: hook.url });
  return { s3, hook };
}

import type { S3Client } from "@aws-sdk/client-s3";
import type { BucketSettings } from "../../spec/source-remote.js";
import type { Surroundings } from "../source.js";

type Env = Surroundings["env"];

/** The SDK's own switch for its notice on which versions of Node its later releases will need. */
const NO_VERSION_NOTICE = "AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED";

/** All from the settings, or all from the environment. Undefined leaves it to the SDK: profiles, SSO, roles. */
export function credentialsOf(settings: BucketSettings, env: Env) {
  const [accessKeyId, secretAccessKey, sessionToken] = settings.accessKeyId
    ? [settings.accessKeyId, settings.secretAccessKey, settings.sessionToken]
    : [env.AWS_ACCESS_KEY_ID, env.AWS_SECRET_ACCESS_KEY, env.AWS_SESSION_TOKEN];
  if (!accessKeyId || !secretAccessKey) return undefined;
  return { accessKeyId, secretAccessKey, ...(sessionToken && { sessionToken }) };
}

export async function createClient(settings: BucketSettings, env: Env): Promise<S3Client> {
  const { S3Client } = await import("@aws-sdk/client-s3");
  const endpoint = settings.endpoint || env.AWS_ENDPOINT_URL_S3 || env.AWS_ENDPOINT_URL || undefined;
  const timeout = (settings.timeoutSeconds ?? 60) * 1000;
  const credentials = credentialsOf(settings, env);
  const before = process.env[NO_VERSION_NOTICE];
  process.env[NO_VERSION_NOTICE] ??= "true";
  try {
    return new S3Client({
      endpoint,
      region: settings.region || env.AWS_REGION || env.AWS_DEFAULT_REGION || "us-east-1",
      followRegionRedirects: true,
      forcePathStyle: settings.pathStyle ?? endpoint !== undefined,
      ...(credentials ? { credentials } : { profile: env.AWS_PROFILE || undefined }),
      // Other services refuse, or misread, the checksums that the SDK adds for Amazon's.
      ...(endpoint && { requestChecksumCalculation: "WHEN_REQUIRED", responseChecksumValidation: "WHEN_REQUIRED" }),
      requestHandler: { connectionTimeout: timeout, socketTimeout: timeout },
    });
  } finally {
    if (before === undefined) delete process.env[NO_VERSION_NOTICE];
  }
}

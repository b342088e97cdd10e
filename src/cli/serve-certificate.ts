import { X509Certificate } from "node:crypto";
import { readFileSync, rmSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { createSecureContext } from "node:tls";
import { InputError } from "../errors";
import { CERTIFICATE_TOOL, installCertificate } from "./office-tools";
import type { Certificate } from "./serve-addin";

const QUESTION = `Excel loads add-ins only over HTTPS, with a certificate that this machine trusts.
Microsoft's ${CERTIFICATE_TOOL} can make one for localhost. It adds "Developer CA for Microsoft
Office Add-ins" to your trusted authorities for 30 days, and may ask for your password.
Without it the pane still opens in a browser.

Download that tool and trust its certificate? [y/N] `;

const developerFile = (name: string): string => join(homedir(), ".office-addin-dev-certs", name);

export function readCertificate(certPath: string, keyPath: string): Certificate {
  try {
    const certificate = { cert: readFileSync(certPath), key: readFileSync(keyPath) };
    createSecureContext(certificate);
    return certificate;
  } catch (error) {
    throw new InputError(
      `--cert "${certPath}" and --key "${keyPath}" can't be used (${(error as Error).message}). ` +
        "Give a certificate and its unencrypted key, both as PEM files.",
    );
  }
}

/** The certificate of Microsoft's add-in tools. One is made and trusted only if the user says yes. */
export async function developerCertificate(ask = askAtTerminal): Promise<Certificate | undefined> {
  const existing = currentCertificate();
  if (existing || !(await ask(QUESTION))) return existing;
  if (await installCertificate()) return currentCertificate();
  // The tool writes its files before it asks the system, and next time they would pass for trusted.
  rmSync(developerFile("localhost.crt"), { force: true });
  console.log("The certificate was NOT trusted: the tool failed, or its dialog was cancelled.");
  return undefined;
}

function currentCertificate(): Certificate | undefined {
  try {
    const certificate = readCertificate(developerFile("localhost.crt"), developerFile("localhost.key"));
    return Date.parse(new X509Certificate(certificate.cert).validTo) > Date.now() ? certificate : undefined;
  } catch {
    return undefined;
  }
}

async function askAtTerminal(question: string): Promise<boolean> {
  if (!process.stdin.isTTY || !process.stdout.isTTY) return false;
  const terminal = createInterface({ input: process.stdin, output: process.stdout });
  terminal.on("SIGINT", () => process.kill(process.pid, "SIGINT"));
  const answer = await new Promise<string>((resolve) => {
    terminal.on("close", () => resolve("")).question(question, resolve);
  });
  terminal.close();
  return /^y(es)?$/i.test(answer.trim());
}

import { once } from "node:events";
import { createServer as createHttpServer, type RequestListener, type Server } from "node:http";
import { createServer as createHttpsServer } from "node:https";
import type { AddressInfo } from "node:net";
import sirv from "sirv";
import { InputError } from "../errors";
import { DIST, ICON_CACHING, siteFiles, WORKER_POLICY, type Site } from "./site-files";

export interface Certificate {
  cert: Buffer;
  key: Buffer;
}

export interface ServeOptions {
  /** 0 takes any free port. */
  port: number;
  /** Without one the server speaks HTTP, which a browser accepts and Excel does not. */
  certificate?: Certificate;
  namespace?: string;
}

export interface AddinServer {
  url: string;
  close(): Promise<void>;
}

/** Serves the built add-in, and nothing else, to this machine only. */
export async function serveAddin({ port, certificate, namespace }: ServeOptions): Promise<AddinServer> {
  const server = certificate ? createHttpsServer(certificate) : createHttpServer();
  await listen(server, port);
  const url = `${certificate ? "https" : "http"}://localhost:${(server.address() as AddressInfo).port}/`;
  const close = async (): Promise<void> => {
    server.close().closeAllConnections();
    await once(server, "close");
  };
  try {
    server.on("request", respondAs({ url, namespace }));
  } catch (error) {
    await close();
    throw error;
  }
  return { url, close };
}

async function listen(server: Server, port: number): Promise<void> {
  try {
    await once(server.listen(port, "127.0.0.1"), "listening");
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code !== "EADDRINUSE" && code !== "EACCES") throw error;
    const fault = code === "EADDRINUSE" ? "is in use, perhaps by this add-in in another terminal" : "is not allowed";
    throw new InputError(`Port ${port} ${fault}. Choose another with --port.`);
  }
}

function respondAs(site: Site): RequestListener {
  const files = siteFiles(site);
  const rewritten = new Map([
    ["/taskpane.html", { type: "text/html", body: files["taskpane.html"] }],
    ["/manifest.xml", { type: "application/xml", body: files["manifest.xml"] }],
  ]);
  const sendFile = sirv(DIST, { dev: true, etag: true, extensions: [] });

  return (request, response) => {
    response.setHeader("X-Content-Type-Options", "nosniff");
    response.setHeader("Cache-Control", "no-cache");
    // Excel on the web fetches functions.json from its own origin.
    response.setHeader("Access-Control-Allow-Origin", "*");
    if (request.method === "OPTIONS") {
      const allow = { "Access-Control-Allow-Headers": "*", "Access-Control-Allow-Private-Network": "true" };
      return void response.writeHead(204, allow).end();
    }
    if (request.method !== "GET" && request.method !== "HEAD") {
      return void response.writeHead(405, { Allow: "GET, HEAD, OPTIONS" }).end();
    }

    const [path] = (request.url ?? "/").split("?");
    if (path === "/") return void response.writeHead(302, { Location: "/taskpane.html" }).end();
    const file = rewritten.get(path);
    if (file) return void response.writeHead(200, { "Content-Type": `${file.type};charset=utf-8` }).end(file.body);
    if (path === "/worker.js") response.setHeader("Content-Security-Policy", WORKER_POLICY);
    if (path.startsWith("/assets/")) response.setHeader("Cache-Control", ICON_CACHING);
    // Nothing here needs ranges, and sirv throws on one that runs backwards.
    delete request.headers.range;
    sendFile(request, response);
  };
}

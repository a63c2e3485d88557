const STYLE = `
  body { font: 15px/1.5 system-ui, sans-serif; color-scheme: light dark; background: Canvas; color: CanvasText; margin: 0 }
  main { max-width: 20rem; margin: 15vh auto; padding: 0 1rem }
  form, label { display: grid; gap: .5rem }
  input, button { font: inherit; padding: .6rem .75rem; border-radius: .5rem; border: 1px solid #8a93a6 }
  button { background: #3b4bd8; color: #fff; border: 0; font-weight: 600; margin-top: .5rem }`;

/** The page's form submits to the same URL, with the player's name added. */
export function loginPage(query: URLSearchParams): Response {
  const carried = ["state", "nonce", "client_id"]
    .filter((name) => query.has(name))
    .map((name) => `<input type="hidden" name="${name}" value="${query.get(name)?.replace(/[^\w-]/g, "")}">`);
  const page = `<!doctype html><html lang="en"><meta name="viewport" content="width=device-width">
    <title>Example login</title><style>${STYLE}</style>
    <main><h1>Example login</h1>
    <p>This stands for a login of your own. It takes any name, and the same name gives the same wallet.</p>
    <form>${carried.join("")}<label>Player name <input name="name" required autofocus maxlength="40"></label>
    <button>Log in</button></form></main></html>`;
  const headers = {
    "content-type": "text/html; charset=utf-8",
    "content-security-policy": "default-src 'none'; style-src 'unsafe-inline'",
  };
  return new Response(page, { headers });
}

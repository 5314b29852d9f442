// Asks the server that the page came from.

async function posted(route, request) {
  const token = new URLSearchParams(location.search).get("token");
  // Relative, so that it also works where the app is mounted under a prefix.
  const address = token === null ? route : `${route}?${new URLSearchParams({ token })}`;
  const response = await fetch(address, {
    method: "POST",
    headers: { "Content-Type": "application/json" },
    body: JSON.stringify(request),
  }).catch(() => {
    throw new Error("The server does not answer. Is popel serve still running?");
  });
  const body = await response.json().catch(() => ({}));
  if (response.ok) return body;
  throw Object.assign(new Error(body.error?.message ?? `the server answers ${response.status}`), { refused: true });
}

import { useState } from "react";
import { call, RequestError } from "./api/client.js";
import { useAction } from "./api/use-action.js";
import { Button } from "./components/button.js";
import { Dialog } from "./components/dialog.js";
import { TextField } from "./components/field.js";
import { Failure, Notice } from "./components/states.js";

type OnSession = (session: { name: string }) => void;

const NAME_HINT = "It is recorded with each answer that you give.";

/** The token of a pasted sign-in link, or the text itself. */
const tokenOf = (text: string) => new URLSearchParams(text.split("#")[1]).get("token") ?? text;

export function SignIn({ message, onSignedIn }: { message?: string; onSignedIn: OnSession }) {
  const [name, setName] = useState("");
  const [token, setToken] = useState("");
  const { run, busy, error } = useAction();
  const refused = error instanceof RequestError && error.status === 401;
  return (
    <main className="centered">
      <form
        className="card card-body stack"
        onSubmit={(event) => {
          event.preventDefault();
          run(async () =>
            onSignedIn(
              await call("signIn", { body: { token: tokenOf(token.trim()), name: name.trim() || undefined } }),
            ),
          );
        }}
      >
        <div className="brand">Sluice</div>
        <h1>Sign in</h1>
        {message && !error && <Notice tone="info">{message}</Notice>}
        <TextField
          label="Your name"
          hint={NAME_HINT}
          autoComplete="name"
          maxLength={80}
          value={name}
          onValue={setName}
        />
        <TextField
          label="Access token or sign-in link"
          hint="Whoever set up Sluice for you has it."
          type="password"
          autoComplete="current-password"
          required
          value={token}
          onValue={setToken}
        />
        <Failure error={refused ? new Error("That token is not right. Check that you copied all of it.") : error} />
        <Button type="submit" look="primary" disabled={busy}>
          Sign in
        </Button>
      </form>
    </main>
  );
}

export function NameDialog({ current, onSaved, onClose }: { current: string; onSaved: OnSession; onClose(): void }) {
  const [name, setName] = useState(current);
  const { run, busy, error } = useAction();
  async function save() {
    onSaved(await call("signIn", { body: { name: name.trim() } }));
    onClose();
  }
  return (
    <Dialog
      title="Who is answering?"
      onClose={onClose}
      onSubmit={() => run(save)}
      actions={
        <Button type="submit" look="primary" disabled={busy || !name.trim()}>
          Save
        </Button>
      }
    >
      <TextField label="Your name" hint={NAME_HINT} maxLength={80} value={name} onValue={setName} />
      <Failure error={error} />
    </Dialog>
  );
}

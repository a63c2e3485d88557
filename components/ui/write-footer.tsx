import type { ReactNode } from "react";
import { Button } from "./button.tsx";
import { FormFooter } from "./form.tsx";
import { ErrorNotice } from "./notice.tsx";

type Props = { write: { error: unknown; isPending: boolean }; note?: ReactNode; children: ReactNode };

/** The footer of a form that writes to the API. It shows the write's error and the submit button. */
export function WriteFooter({ write, note, children }: Props): ReactNode {
  return (
    <>
      <ErrorNotice error={write.error} />
      <FormFooter note={note}>
        <Button type="submit" variant="primary" busy={write.isPending}>
          {children}
        </Button>
      </FormFooter>
    </>
  );
}

type HasCaches = { caches: Map<string, unknown> };

type ChainCache<Value> = {
  get(chain: HasCaches): Value | undefined;
  set(chain: HasCaches, value: Value): void;
  delete(chain: HasCaches): void;
};

/**
 * Keeps one value for each chain, under a name that is unique in the server. The routes and the background workers are
 * bundled apart, so each would have its own copy of a module's variable, and would not see what the other has learnt.
 */
export function chainCache<Value>(name: string): ChainCache<Value> {
  return {
    get: ({ caches }) => caches.get(name) as Value | undefined,
    set: ({ caches }, value) => void caches.set(name, value),
    delete: ({ caches }) => void caches.delete(name),
  };
}

export async function view(_m: string[], _o: unknown): Promise<void> {}

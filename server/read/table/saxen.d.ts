// The part of the package that is used here. It ships no types.
declare module 'saxen' {
  type Decode = (text: string) => string;

  export class Parser {
    on(
      event: 'openTag',
      hook: (name: string, attributes: () => Record<string, string>, decode: Decode) => void,
    ): void;
    on(event: 'closeTag', hook: (name: string) => void): void;
    on(event: 'text', hook: (text: string, decode: Decode) => void): void;
    on(event: 'error' | 'warn', hook: (error: Error) => void): void;
    write(chunk: string): void;
    end(): void;
  }
}

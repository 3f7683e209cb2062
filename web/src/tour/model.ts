// What the site's builder works out for the tour. internal/tour has the meaning of each field.

export interface Tour {
  games: Game[];
  guesses: Record<string, Guess>;
}

export interface Amount {
  value: number;
  text: string;
}

export interface Game {
  link: string;
  slates: Slate[];
  genres: { name: string; owed: Amount }[];
  states: State[];
  rivals: Score[];
  twist: string;
  caveat: string;
}

export interface Slate {
  title: string;
  films: Film[];
}

export interface Film {
  title: string;
  genre: string;
  predicted: Amount;
  rated: Amount;
  outcome: string;
}

export interface State {
  picks: string[];
  next?: number[];
  score?: Score;
  verdict?: string;
}

export interface Score {
  name: string;
  cr: Amount;
  gap: Amount;
  exposure: Amount[];
}

export interface Guess {
  question: string;
  options: string[];
  right: number;
  answer: string;
}

type Meaning = 'new' | 'reused' | 'connection' | 'unused' | 'sea' | 'border' | 'supply' | 'binding' | 'shortfall';

/** What a colour means, wherever a design is drawn. Orange and blue stay apart for colour-blind readers and in grey print. */
export const MAP_COLOURS: Readonly<Record<Meaning, string>> = {
  new: '#d9531e',
  reused: '#14639e',
  connection: '#4a5561',
  unused: '#9fadbd',
  sea: '#dbe9f3',
  border: '#dcd3bf',
  supply: '#0b7a5c',
  binding: '#c2185b',
  shortfall: '#d11a1a',
};

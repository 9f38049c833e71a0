/** The first key of each of Sluice's advisory locks. "Slu" in ASCII keeps them apart from other programs'. */
export const LOCKS = {
  migration: 0x536c7501,
  presence: 0x536c7502,
  table: 0x536c7503,
  run: 0x536c7504,
  worker: 0x536c7510,
  queue: 0x536c7511,
  drops: 0x536c7512,
  question: 0x536c7513,
};

export const offersOf = (source) => source.offers({ watermark: null });

export const namesOf = async (source) => (await offersOf(source)).map(({ name }) => name);

export async function bytesOf(offer) {
  const chunks = [];
  for await (const chunk of offer.bytes()) chunks.push(chunk);
  return Buffer.concat(chunks);
}

export const textOf = async (offer) => (await bytesOf(offer)).toString();

// The settings of the site's search, by which a name leads to its entry of the reference before any other text.
//
// A whole name is one term, without its spaces and punctuation, and with a mark that is too long for a fuzzy match to
// cross: "GROUP BY" is "===groupby". A query looks for its own words, and for itself as such a term. VitePress sends each
// function here to the browser as text, so none of them can use another.

export const miniSearch = {
  options: {
    fields: ['title', 'titles', 'text', 'ownNames', 'otherNames'],

    extractField(section, field) {
      if (!field.endsWith('Names')) return section[field];
      const isEntry = section.id.startsWith('/docs/methods/') && section.titles.length > 0;
      if (!isEntry) return '';
      const after = (label) => new RegExp(`${label}: (.*?)\\.(\\s|$)`).exec(section.text)?.[1] ?? '';
      if (field === 'ownNames') return `${section.title}, ${after('Alias(?:es)?')}`;
      const [, member = ''] = section.title.split(/[#.]/);
      return `${member}, ${after('Elsewhere').replace(/ in (lodash|SQL|pandas|RxJS)|&quot;/g, '')}`;
    },

    tokenize(text, field) {
      const whole = (name) => `===${name.replace(/[^\p{L}\p{N}]/gu, '')}`;
      if (field?.endsWith('Names')) return text.split(/[,;]| and /).map(whole);
      const words = text.split(/[^\p{L}\p{N}]+/u).filter(Boolean);
      return field === undefined ? [...words, whole(text)] : words;
    },

    processTerm: (term) => term !== '===' && term.toLowerCase(),
  },
  searchOptions: {
    boost: { ownNames: 1000, otherNames: 100, title: 4, text: 2, titles: 1 },
    prefix: (term) => !term.startsWith('='),
    fuzzy: (term) => !term.startsWith('=') && 0.2,
  },
};

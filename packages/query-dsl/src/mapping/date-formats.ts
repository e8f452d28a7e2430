const NAMED_DAYS =
  /^(?:strict)?(?:(?:basic)?(?:ordinal|week)?date|weekyear(?:week(?:day)?)?|year(?:month(?:day)?)?)$/;
/** The pattern letters of Joda-Time and java.time that name a day or something longer. */
const DAY_LETTERS = /^[CDEFGLMQWYcdequwxy]+$/;

/** Whether none of a field's formats has a time of day. */
export function holdsOnlyDays(format: string): boolean {
  return format.split('||').every((one) => {
    // Version 2 also spells the names in camel case, and version 6 may put an 8 before them.
    const name = one.replace(/^8|[_\s]/g, '').toLowerCase();
    return NAMED_DAYS.test(name) || DAY_LETTERS.test(one.replace(/'[^']*'|[^a-z]/gi, ''));
  });
}

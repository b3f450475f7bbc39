// What fields and subjects have in common: the service that may hold them, and their writers.
import { within } from '../draft.mjs';
import { perhapsLater, trigger } from './triggers.mjs';

/** @import { Class } from '../class.mjs' */
/** @import { Site } from '../draft.mjs' */

/** @param {string} expression one of the class, for the template */
export const inTemplate = (expression) => expression.replace(/^this\./, '');

/**
 * @param {Site} site
 * @param {string} stem
 */
export const serviceOf = ({ draft, choices }, stem) =>
  draft.service(stem, choices.word('scope', ['root', 'application', 'page module', 'component'], 0.5));

/**
 * Gives a service a method that changes it, which the page calls, and perhaps the root.
 * @param {Site} site
 * @param {Class} service
 * @param {string} statement
 */
export function changeThrough(site, service, statement) {
  const { draft, owner, choices } = site;
  const name = draft.name('advance');
  // An OnPush page would not show what happens behind its back.
  service.method(
    `${name}()`,
    owner.isOnPush ? statement : perhapsLater({ ...within(site, 'service'), owner: service }, statement),
  );
  const byRoot = !owner.isOnPush && 'providedIn' in service.metadata && choices.chance('by the root', 0.3);
  const caller = byRoot ? draft.root : owner;
  trigger({ ...site, owner: caller }, `${caller.inject(service.name)}.${name}();`);
}

/** @param {Site} site */
export const writersOf = (site) =>
  (site.choices.chance('two writers', 0.3) ? ['writer', 'other writer'] : ['writer']).map((key) => within(site, key));

<?php

declare(strict_types=1);

namespace Magemix\Recommendations\Model;

use Magento\Framework\Phrase;

/**
 * Says what a unit is for, which sources that takes, and what the unit is called.
 */
class Types
{
    public const CUSTOM = 'custom';
    public const RELATED = 'related';
    /** A page that follows the general type. */
    public const GENERAL = 'general';
    /** The source of related products, and the fallback of the other types. */
    public const CATALOG = 'catalog';

    private Config $config;
    private LearntFiles $learntFiles;

    public function __construct(Config $config, LearntFiles $learntFiles)
    {
        $this->config = $config;
        $this->learntFiles = $learntFiles;
    }

    /**
     * @param array<string, mixed> $arguments From layout XML, or the parameters of a widget
     * @return array{title: string, sources: string[], fallback: ?array<string, string>}
     */
    public function describe(array $arguments): array
    {
        $page = $arguments['page'] ?? null;
        [$type, $sources] = $this->choose($arguments);
        $ownTitle = (string) (($arguments['title'] ?? null) ?: ($page ? $this->config->get("$page/title") : ''));
        $plainTitle = (string) ($ownTitle ? __($ownTitle) : $this->getGeneralTitle($page));
        $typeTitle = $this->getTitles()[$type] ?? null;

        if (!$typeTitle) {
            return ['title' => $plainTitle, 'sources' => $sources, 'fallback' => null];
        }
        // Magento runs PHP for each request for a missing media file.
        if ($type === 'bought' && $this->learntFiles->areMissing($this->config->get('bought/url'))) {
            return ['title' => $plainTitle, 'sources' => [self::CATALOG], 'fallback' => null];
        }

        return [
            'title' => $ownTitle ? $plainTitle : (string) $typeTitle,
            'sources' => $sources,
            'fallback' => ['source' => self::CATALOG, 'title' => $plainTitle],
        ];
    }

    /**
     * The types that have a title of their own. Each has a source of the same name.
     *
     * @return array<string, Phrase>
     */
    private function getTitles(): array
    {
        return [
            'bought' => __('Frequently bought together'),
            'bestsellers' => __('Best sellers'),
            'new' => __('New arrivals'),
            'viewed' => __('Recently viewed'),
        ];
    }

    private function getGeneralTitle(?string $page): Phrase
    {
        // A home page whose title was saved empty takes the general one.
        if ($page === 'home' && !$this->config->has('home', 'title')) {
            return __('Recommended for you');
        }

        return __($this->config->get('general/title') ?: 'You may also like');
    }

    /**
     * The first of the arguments, the page's settings and the general settings that has a type or sources.
     * Sources with no type are custom sources.
     *
     * @param array<string, mixed> $arguments
     * @return array{string, string[]}
     */
    private function choose(array $arguments): array
    {
        // Not `type`, which is the class of a block and of a widget.
        $levels = [[$arguments['unit_type'] ?? '', $arguments['sources'] ?? '']];
        foreach (array_filter([$arguments['page'] ?? null, 'general']) as $group) {
            $levels[] = [$this->config->get("$group/type"), $this->config->get("$group/sources")];
        }

        foreach ($levels as [$type, $sources]) {
            if ($type === self::RELATED) {
                break;
            }
            if (isset($this->getTitles()[$type])) {
                return [$type, [$type]];
            }
            if ($sources && $type !== self::GENERAL) {
                return [self::CUSTOM, is_array($sources) ? $sources : preg_split('/[\s,]+/', (string) $sources)];
            }
        }

        return [self::RELATED, [self::CATALOG]];
    }
}

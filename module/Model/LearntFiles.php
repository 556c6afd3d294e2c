<?php

declare(strict_types=1);

namespace Magemix\Recommendations\Model;

use Magento\Framework\App\Filesystem\DirectoryList;
use Magento\Framework\Filesystem;
use Magento\Framework\UrlInterface;
use Magento\Store\Model\StoreManagerInterface;

/**
 * Finds the files that `magemix learn` writes. Each `$url` is the setting `bought/url`, which may be empty.
 */
class LearntFiles
{
    /** Where `magemix learn` writes by default, under the media folder. */
    public const USUAL_FOLDER = 'magemix/bought';

    private Filesystem $filesystem;
    private StoreManagerInterface $stores;

    public function __construct(Filesystem $filesystem, StoreManagerInterface $stores)
    {
        $this->filesystem = $filesystem;
        $this->stores = $stores;
    }

    /**
     * The folder under the media folder, or null if the files are served from somewhere else.
     */
    public function findFolder(string $url): ?string
    {
        if ($url === '') {
            return self::USUAL_FOLDER;
        }
        foreach ($this->stores->getStores() as $store) {
            $secure = $store->getBaseUrl(UrlInterface::URL_TYPE_MEDIA, true);
            $plain = $store->getBaseUrl(UrlInterface::URL_TYPE_MEDIA, false);
            foreach ([$secure, $plain, parse_url($plain, PHP_URL_PATH)] as $media) {
                if (preg_match('~^' . preg_quote($media, '~') . '(\w[\w/-]*)$~', $url, $match)) {
                    return rtrim($match[1], '/');
                }
            }
        }

        return null;
    }

    /**
     * When the folder's index was written, as a Unix time, or null if it has none.
     */
    public function getTime(string $folder): ?int
    {
        $media = $this->filesystem->getDirectoryRead(DirectoryList::MEDIA);

        return $media->isFile("$folder/index.json") ? (int) $media->stat("$folder/index.json")['mtime'] : null;
    }

    /**
     * False also for files on another server, which only the browser asks for.
     */
    public function areMissing(string $url): bool
    {
        $folder = $this->findFolder($url);

        return $folder !== null && $this->getTime($folder) === null;
    }
}

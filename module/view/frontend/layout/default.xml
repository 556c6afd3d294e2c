<?xml version="1.0"?>
<page xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
      xsi:noNamespaceSchemaLocation="urn:magento:framework:View/Layout/etc/page_configuration.xsd">
    <head>
        <!-- On every page, as a widget can be placed on any. -->
        <css src="Magemix_Recommendations::css/recommendations.css"/>
    </head>
</page>

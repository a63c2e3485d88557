// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {Roster} from "../shared/Roster.sol";

/// @notice ERC-2981: a default royalty in basis points, and one of its own for any token.
abstract contract Royalties is Roster {
    struct Royalty {
        address recipient;
        uint16 bps;
    }

    uint256 private constant WHOLE = 10_000;

    Royalty private _defaultRoyalty;
    mapping(uint256 tokenId => Royalty) private _tokenRoyalties;

    event DefaultRoyalty(address indexed newRoyaltyRecipient, uint256 newRoyaltyBps);
    event RoyaltyForToken(uint256 indexed tokenId, address indexed royaltyRecipient, uint256 royaltyBps);

    error RoyaltyInvalid(address recipient, uint256 bps);

    function setDefaultRoyaltyInfo(address recipient, uint256 bps) external onlyOwner {
        _setDefaultRoyalty(recipient, bps);
    }

    /// @notice Zero for both puts the token back on the default.
    function setRoyaltyInfoForToken(uint256 tokenId, address recipient, uint256 bps) external onlyOwner {
        _setTokenRoyalty(tokenId, recipient, bps);
    }

    function royaltyInfo(uint256 tokenId, uint256 salePrice) external view returns (address, uint256) {
        (address recipient, uint16 bps) = getRoyaltyInfoForToken(tokenId);
        return (recipient, (salePrice * bps) / WHOLE);
    }

    function getDefaultRoyaltyInfo() public view returns (address, uint16) {
        return (_defaultRoyalty.recipient, _defaultRoyalty.bps);
    }

    function getRoyaltyInfoForToken(uint256 tokenId) public view returns (address, uint16) {
        Royalty storage own = _tokenRoyalties[tokenId];
        return own.recipient == address(0) ? getDefaultRoyaltyInfo() : (own.recipient, own.bps);
    }

    function _setDefaultRoyalty(address recipient, uint256 bps) internal {
        _storeRoyalty(_defaultRoyalty, recipient, bps);
        emit DefaultRoyalty(recipient, bps);
    }

    function _setTokenRoyalty(uint256 tokenId, address recipient, uint256 bps) internal {
        _storeRoyalty(_tokenRoyalties[tokenId], recipient, bps);
        emit RoyaltyForToken(tokenId, recipient, bps);
    }

    function _isRoyalty(address recipient, uint256 bps) internal pure returns (bool) {
        return bps <= (recipient == address(0) ? 0 : WHOLE);
    }

    function _storeRoyalty(Royalty storage royalty, address recipient, uint256 bps) private {
        if (!_isRoyalty(recipient, bps)) revert RoyaltyInvalid(recipient, bps);
        (royalty.recipient, royalty.bps) = (recipient, uint16(bps));
    }
}

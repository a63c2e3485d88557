// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {Ownable} from "@openzeppelin/contracts/access/Ownable.sol";
import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {Multicallable} from "solady/src/utils/Multicallable.sol";
import {Payments} from "../shared/Payments.sol";
import {PrimarySale} from "../shared/PrimarySale.sol";
import {SignerGrant} from "../shared/Signers.sol";
import {LazyMint} from "./LazyMint.sol";
import {Royalties} from "./Royalties.sol";
import {SignedClaims} from "./SignedClaims.sol";

/// @param firstSigner A delegated signer from the start. A zero signer is none.
struct DropSetup {
    string name;
    string symbol;
    string contractURI;
    address owner;
    address saleRecipient;
    address royaltyRecipient;
    uint256 royaltyBps;
    SignerGrant firstSigner;
}

/// @notice All that a drop and an edition share.
/// @dev There is no re-entrancy lock: a claim writes all its state before it calls the receiver or takes the price.
/// `multicall` refuses value, so a claim with a native price cannot be batched.
abstract contract DropBase is LazyMint, SignedClaims, PrimarySale, Royalties, Multicallable {
    /// @notice The collection's own metadata. Its `merkle` key tells clients where each allowlist is.
    string public contractURI;

    event ContractURIUpdated(string prevURI, string newURI);
    /// @dev ERC-7572's, which marketplaces listen for. The one above is thirdweb's.
    event ContractURIUpdated();

    error DropSoldOut(uint256 left, uint256 quantity);

    constructor(DropSetup memory setup) Ownable(setup.owner) {
        contractURI = setup.contractURI;
        if (setup.saleRecipient != setup.owner) _setPrimarySaleRecipient(setup.saleRecipient);
        _setDefaultRoyalty(setup.royaltyRecipient, setup.royaltyBps);
        SignerGrant memory grant = setup.firstSigner;
        if (grant.signer != address(0)) _setSigner(grant.signer, grant.budget, grant.expiry);
    }

    function setContractURI(string calldata newURI) external onlyOwner {
        emit ContractURIUpdated(contractURI, newURI);
        contractURI = newURI;
        emit ContractURIUpdated();
    }

    /// @notice Above 2, thirdweb's clients use the reveal format that has a provenance hash.
    function contractVersion() external pure returns (uint8) {
        return 4;
    }

    /// @dev Runs foreign code, so call it last.
    function _collectPrice(address currency, address recipient, uint256 pricePerToken, uint256 quantity) internal {
        if (pricePerToken == 0) Payments.collectNothing();
        else _collectSale(currency, recipient, pricePerToken * quantity);
    }

    /// @dev False where `_collectPrice` would refuse every payer.
    function _canCollectPrice(
        address currency,
        address recipient,
        uint256 pricePerToken,
        uint256 quantity
    ) internal view returns (bool) {
        (bool fits, ) = Math.tryMul(pricePerToken, quantity);
        return pricePerToken == 0 || (fits && _canCollectSale(currency, recipient));
    }

    /// @dev ERC-2981 and ERC-4906.
    function _isDropInterface(bytes4 id) internal pure returns (bool) {
        return id == 0x2a55205a || id == 0x49064906;
    }

    function _checkSupply(uint256 left, uint256 quantity) internal pure {
        if (quantity > left) revert DropSoldOut(left, quantity);
    }
}
